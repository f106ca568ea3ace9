import { HydraError } from '@libs/platform/errors';
import type { Logger } from '@libs/platform/logger';
import { type Caller, mustSignIn } from '@libs/platform/rpc/caller';
import type { Binding } from '@libs/platform/rpc/server';
import type { Settings } from '@libs/platform/settings';
import express, { type Express, type Request, type Router } from 'express';
import { type Doorkeeper, requireSignedIn } from './accounts/doorkeeper';
import { claimOf } from './accounts/sign-in';
import { answerErrors } from './api/errors';
import { apiRoutes } from './api/routes';
import type { EventStream } from './event-stream';
import { refuseForeignRequests, securityHeaders } from './guards';
import type { Health } from './monitoring/health';
import { Metrics } from './monitoring/metrics';
import type { Admission } from './shares/admission';
import { webAppRoutes } from './web-app';

export interface AppParts {
  readonly settings: Settings;
  readonly log: Logger;
  readonly bindings: readonly Binding[];
  readonly doorkeeper: Doorkeeper;
  readonly admission: Admission;
  readonly signIn: Router;
  /** The pages of the published wordnet. */
  readonly site: Router;
  readonly events: EventStream;
  readonly health: () => Promise<Health>;
}

/** Every HTTP route of the gateway. */
export function createApp(parts: AppParts): Express {
  const { settings, log, bindings, doorkeeper, admission, events, health } = parts;
  const identify = (request: Request): Promise<Caller> => doorkeeper.identify(claimOf(request));
  const metrics = new Metrics();
  const app = express().set('trust proxy', settings.trustedProxies).set('etag', false);

  app.use(securityHeaders, refuseForeignRequests(settings));
  app.use(
    apiRoutes({
      settings,
      bindings,
      admission,
      identify,
      onCall(call) {
        metrics.recordCall(call.path, call.code, call.ms);
        log.info({ ...call, ms: Math.round(call.ms) }, 'call');
      },
    }),
  );
  app.use(parts.signIn);
  app.get('/api/events', async (request, response) => {
    const caller = await identify(request);
    // Events tell of all wordnets and corpora, and of who is at work on them.
    if (caller.publication !== undefined) throw mustSignIn();
    await admission.admitRequest(request, response, caller);
    events.add(response, caller);
  });
  app.get('/healthz', async (_request, response) => {
    const report = await health();
    response.status(report.status === 'down' ? 503 : 200).json(report);
  });
  app.get('/metrics', async (request, response) => {
    requireSignedIn(await identify(request));
    response.type(metrics.contentType).send(await metrics.render(await health(), events.size));
  });
  app.use(parts.site);
  app.use(webAppRoutes());
  app.use(({ method, path }) => {
    throw new HydraError(
      'not_found',
      `There is no route ${method} ${path}. The page /api lists the methods.`,
    );
  });
  return app.use(answerErrors(log));
}
