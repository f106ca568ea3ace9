import { Role } from '@proto/access/v1/access';
import { UNHURRIED } from '../../../infra/test/command';
import { Host, type ServiceName } from '../host';
import type { Caller } from '../rpc/caller';
import { Connection } from '../rpc/client';
import type { ServiceDefinition } from '../rpc/definition';
import type { StartService } from '../service';
import { readSettings, type SettingValues } from '../settings';
import { scratchStore, type Storage } from './scratch';

export function person(name: string, role = Role.ADMINISTRATOR, wordnets: string[] = []): Caller {
  return { name, role, wordnets };
}

/** Runs real services in this process on a scratch store, to be called over real gRPC. */
export async function startServices(
  services: Partial<Record<ServiceName, StartService>>,
  { storage, ...flags }: { storage?: Storage } & SettingValues = {},
) {
  const store = scratchStore(storage);
  // Nothing listens on port 1, so a service that is left out is down.
  const down = '127.0.0.1:1';
  const addresses = { lexiconAddress: down, queryAddress: down, annotationAddress: down };
  const settings = readSettings({ ...UNHURRIED, ...store.settings, ...addresses, ...flags }, {});
  let host: Host;
  let connection: Connection;

  async function start(which: typeof services) {
    host = await Host.create(settings);
    connection = new Connection({ address: await host.serve(which), caller: person('tester') });
  }

  async function stop() {
    connection.close();
    await host.stop();
  }

  await start(services);
  return {
    settings,
    get bus() {
      return host.bus;
    },
    /** Calls as the administrator `tester`, unless a call says `{ as: person(…) }`. */
    client: <Service extends ServiceDefinition>(service: Service) => connection.client(service),
    /** Starts again on the same store. Earlier clients are closed. */
    async restart(which = services) {
      await stop();
      await start(which);
    },
    async close() {
      await stop();
      await store.drop();
    },
  };
}

/** The requests of an upload. */
export async function* uploadOf<Options>(
  options: Options,
  ...files: { name: string; purpose?: string; data: string | Uint8Array }[]
) {
  yield { options };
  for (const { name, purpose, data } of files) {
    yield { chunk: { name, purpose, data: Buffer.from(data) } };
  }
}
