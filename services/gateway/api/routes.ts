import { randomUUID } from 'node:crypto';
import { HydraError } from '@libs/platform/errors';
import { type Caller, requireAccess } from '@libs/platform/rpc/caller';
import {
  type MethodDefinition,
  methodPath,
  type ServiceDefinition,
} from '@libs/platform/rpc/definition';
import { changesNothing } from '@libs/platform/rpc/descriptors';
import { isJob } from '@libs/platform/rpc/jobs/methods';
import { timeShares } from '@libs/platform/rpc/jobs/time-shares';
import { RequestBounds } from '@libs/platform/rpc/request-bounds';
import type { Binding, Call } from '@libs/platform/rpc/server';
import { REQUEST_ID_KEY } from '@libs/platform/rpc/wire';
import type { Settings } from '@libs/platform/settings';
import { type Request, type Response, Router } from 'express';
import type { Admission } from '../shares/admission';
import { sendAnswer } from './answers';
import { bodyReader } from './json-body';
import { openApiRoute } from './openapi/document';
import { queryReader } from './query-string';
import { requestReader, type RequestReader } from './requests';
import { uploadRequests } from './uploads';

interface Route {
  readonly service: ServiceDefinition;
  readonly method: MethodDefinition;
  /** Only of a method that changes nothing. */
  readonly query?: ReturnType<typeof queryReader>;
  readonly body: ReturnType<typeof bodyReader>;
  readonly read: RequestReader;
  readonly handle: Binding['handlers'][string];
}

export interface ApiOptions {
  readonly settings: Settings;
  readonly bindings: readonly Binding[];
  readonly admission: Admission;
  identify(request: Request): Promise<Caller>;
  /** Told of each call of a known method once it has ended. */
  onCall(call: { path: string; requestId: string; code: string; ms: number }): void;
}

/** About the milliseconds that so many bytes of JSON take to pass through. */
function costOf(contentLength = '0'): number {
  return Number(contentLength) / 25_000;
}

function requestIdOf(request: Request): string {
  const given = request.get(REQUEST_ID_KEY) ?? '';
  return /^[\w.-]{1,64}$/.test(given) ? given : randomUUID();
}

function requireVerb({ method, query }: Route, request: Request, response: Response): void {
  const allowed = query ? ['GET', 'HEAD', 'POST'] : ['POST'];
  if (allowed.includes(request.method)) return;
  response.set('allow', allowed.join(', '));
  const message = `${method.name} takes ${query ? 'GET or POST' : 'only POST, since it changes something'}.`;
  throw new HydraError('invalid_argument', message, { reason: 'post_needed' });
}

/** `POST /api/<service>/<method>` for every method of every binding, and GET for those that change nothing. */
export function apiRoutes(options: ApiOptions): Router {
  const routes = new Map<string, Route>();
  for (const { service, handlers } of options.bindings) {
    for (const [key, method] of Object.entries(service.methods)) {
      const bounds = new RequestBounds(service, method, options.settings);
      routes.set(methodPath(service, method), {
        service,
        method,
        query: changesNothing(bounds.method) ? queryReader(bounds.method.input) : undefined,
        body: bodyReader(bounds),
        read: requestReader(bounds, method.requestType),
        handle: handlers[key],
      });
    }
  }

  async function answer(
    route: Route,
    request: Request,
    response: Response,
    call: Call,
  ): Promise<void> {
    const { method, read } = route;
    await timeShares.arrive(call, isJob(method));
    if (!method.requestStream) timeShares.charge(call, costOf(request.get('content-length')));
    const fromQuery = request.method === 'POST' ? undefined : route.query;
    const input = method.requestStream
      ? uploadRequests(request, read, options.settings, call.signal)
      : await read(fromQuery ? fromQuery(request.url) : await route.body(request, response));
    const patience = { signal: call.signal, stallMs: options.settings.maxStallMs };
    const run = async (onProgress: Call['onProgress']): Promise<unknown> => {
      const result = await route.handle(input, { ...call, onProgress });
      return method.responseStream
        ? timeShares.paced(call, result as AsyncIterable<unknown>)
        : result;
    };
    await sendAnswer(response, method, run, patience);
    timeShares.charge(call, costOf(response.get('content-length')));
  }

  const router = Router().get('/openapi.json', openApiRoute(options.bindings));
  return router.all('/api/:service/:method', async (request, response, next) => {
    const path = `/${request.params.service}/${request.params.method}`;
    const route = routes.get(path);
    if (!route) return next();
    requireVerb(route, request, response);
    const started = performance.now();
    const requestId = requestIdOf(request);
    const cancellation = new AbortController();
    response.set({ [REQUEST_ID_KEY]: requestId, 'cache-control': 'no-store' });
    response.once('close', () => response.writableEnded || cancellation.abort());
    let code = 'ok';
    try {
      const caller = await options.identify(request);
      requireAccess(caller, route.method);
      await options.admission.admitRequest(request, response, caller, route);
      await answer(route, request, response, { caller, requestId, signal: cancellation.signal });
    } catch (error) {
      code = HydraError.from(error).code;
      throw error;
    } finally {
      options.onCall({ path, requestId, code, ms: performance.now() - started });
    }
  });
}
