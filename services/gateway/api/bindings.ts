import { requiredRole } from '@libs/platform/rpc/caller';
import type { Connection } from '@libs/platform/rpc/client';
import type { ServiceDefinition } from '@libs/platform/rpc/definition';
import type { Binding, Call } from '@libs/platform/rpc/server';
import { Role } from '@proto/access/v1/access';

/** Long jobs, such as scoring a corpus, may answer with a single response. */
const UNARY_TIMEOUT_MS = 280_000;

/** Passes a service's public methods on to it, on behalf of the caller. */
export function forwardingBinding(whole: ServiceDefinition, connection: Connection): Binding {
  const methods = Object.entries(whole.methods).filter(
    ([, method]) => requiredRole(method) !== Role.SERVICE,
  );
  const service = { fullName: whole.fullName, methods: Object.fromEntries(methods) };
  const handlers = methods.map(([key, method]) => {
    const handler = (request: unknown, { caller: as, requestId, signal }: Call): unknown =>
      method.responseStream
        ? connection.stream(service, method, request, { as, requestId, signal })
        : connection.unary(service, method, request, {
            as,
            requestId,
            signal,
            timeoutMs: UNARY_TIMEOUT_MS,
          });
    return [key, handler] as const;
  });
  return { service, handlers: Object.fromEntries(handlers) };
}

/** Fills in the fields that the gateway's own handlers leave out, as the wire does for the others. */
export function withDefaultFields({ service, handlers }: Binding): Binding {
  const completed = Object.entries(service.methods).map(
    ([key, { responseType, responseStream }]) => {
      const complete = (response: unknown): unknown => responseType.fromPartial(response as object);
      const unary = async (request: unknown, call: Call): Promise<unknown> =>
        complete(await handlers[key](request, call));
      async function* stream(request: unknown, call: Call): AsyncGenerator<unknown> {
        for await (const each of handlers[key](request, call) as AsyncIterable<unknown>) {
          yield complete(each);
        }
      }
      return [key, responseStream ? stream : unary] as const;
    },
  );
  return { service, handlers: Object.fromEntries(completed) };
}
