import type { Database } from '@libs/platform/database/database';
import { type Host, SERVICE_NAMES, type ServiceName } from '@libs/platform/host';
import type { Client } from '@libs/platform/rpc/client';
import { ownerOf } from '@libs/platform/rpc/definition';
import { RpcServer } from '@libs/platform/rpc/server';
import { bearerToken, decodeHeader, textOf, USER_KEY } from '@libs/platform/rpc/wire';
import { addressOf, type Settings } from '@libs/platform/settings';
import { statusOf } from '@libs/platform/status';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { PublishedServiceDefinition } from '@proto/query/v1/published';
import { SERVICES } from '@proto/services';
import { StoreServiceDefinition } from '@proto/store/v1/store';
import { startAccess } from './accounts/access';
import { isReachable } from './accounts/doorkeeper';
import { forwardingBinding, queuedBinding, withDefaultFields } from './api/bindings';
import { createApp } from './app';
import { withKnownAssignees } from './assignees';
import { backupBinding } from './backup';
import { EventStream } from './event-stream';
import { listen } from './http-server';
import { checkHealth, type Health } from './monitoring/health';
import { presenceBinding } from './presence';
import { Admission } from './shares/admission';
import { OpenJobs } from './shares/open-jobs';
import { siteRoutes } from './site/routes';
import { MIGRATIONS } from './storage/migrations';
import type { Tables } from './storage/tables';

export interface Gateway {
  readonly port: number;
  /** Where programs call the public methods of all services by gRPC. */
  readonly grpcAddress: string;
  /** True if it needs accounts and has none, so that nobody can sign in. */
  readonly lockedOut: boolean;
  stop(): Promise<void>;
}

/** Serves the web app, the JSON API and the public gRPC port, over the host's connections. */
export async function startGateway(
  host: Host,
  settings: Settings,
  folderToken?: string,
): Promise<Gateway> {
  const context = host.context('gateway');
  const { log, bus } = context;
  const database = await context.openDatabase<Tables>(MIGRATIONS);
  const access = startAccess(context, database, settings, folderToken);
  const { accounts, doorkeeper, signIn } = access;
  const lockedOut = isReachable(settings) && !(await accounts.exist());
  const store = (service: ServiceName): Client<StoreServiceDefinition> =>
    host.connection(service).client(StoreServiceDefinition);
  const health = (): Promise<Health> => {
    const read = accounts.exist().then(() => ({}));
    return checkHealth(store, statusOf(read, database, bus));
  };

  const admission = new Admission(settings);
  const openJobs = new OpenJobs();
  const bindings = [
    ...SERVICE_NAMES.flatMap((name) =>
      SERVICES.filter((service) => ownerOf(service) === name).map((service) =>
        forwardingBinding(service, host.connection(name)),
      ),
    ),
    ...[
      ...access.bindings,
      presenceBinding(bus),
      openJobs.binding(),
      backupBinding(store, database as Database<unknown>),
    ].map((binding) => withDefaultFields(queuedBinding(binding, host.jobs))),
  ]
    .filter(({ handlers }) => Object.keys(handlers).length > 0)
    .map((binding) => openJobs.tracking(binding))
    .map((binding) => withKnownAssignees(binding, accounts))
    .map(access.guard);

  const grpc = new RpcServer({
    host: settings.host,
    port: settings.grpcPort,
    tls: settings,
    limits: settings,
    log,
    services: bindings.map(({ service }) => service),
    admit: (arrival) => admission.admit(arrival),
    authenticate: (metadata) =>
      doorkeeper.identify({
        token: bearerToken(textOf(metadata, 'authorization')),
        name: decodeHeader(textOf(metadata, USER_KEY)),
      }),
  });
  grpc.serve(bindings);

  const events = new EventStream(bus, access.watch);
  const site = siteRoutes({
    ...{ settings, log, doorkeeper, admission, publication: access.publication },
    published: context.connect(PublishedServiceDefinition),
    lexicon: context.connect(PublicationServiceDefinition),
  });
  const parts = { settings, log, bindings, doorkeeper, admission, signIn, site, events, health };
  const app = createApp(parts);
  const http = await listen(app, settings.host, settings.port);
  const stop = async (): Promise<void> => {
    events.endAll();
    await Promise.all([http.close(), grpc.close()]);
    await access.stop();
  };
  try {
    const grpcAddress = addressOf(settings.host, await grpc.listen());
    return { port: http.port, grpcAddress, lockedOut, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
