import { requiredRole } from '@libs/platform/rpc/caller';
import type { Connection } from '@libs/platform/rpc/client';
import type { Codec, MethodDefinition, ServiceDefinition } from '@libs/platform/rpc/definition';
import { describeMethod } from '@libs/platform/rpc/descriptors';
import { declaredBytes, USUAL_REQUEST_BYTES } from '@libs/platform/rpc/request-bounds';
import type { Binding, Call } from '@libs/platform/rpc/server';
import { Role } from '@proto/access/v1/access';

/** Long jobs, such as scoring a corpus, may answer with a single response. */
const UNARY_TIMEOUT_MS = 280_000;

/** Leaves a request in its binary form. */
const UNDECODED: Codec = {
  decode: (bytes) => bytes,
  encode: (bytes) => ({ finish: () => bytes as Uint8Array }),
  fromPartial: (bytes) => bytes,
  fromJSON: (json) => json,
  toJSON: (bytes) => bytes,
};

/** Decoding a large request only to encode it again would hold up every other call. */
function passingLargeRequests(
  service: ServiceDefinition,
  method: MethodDefinition,
): MethodDefinition {
  const large =
    !method.requestStream && declaredBytes(describeMethod(service, method)) > USUAL_REQUEST_BYTES;
  return large ? { ...method, requestType: UNDECODED } : method;
}

/** Passes a service's public methods on to it, on behalf of the caller. */
export function forwardingBinding(whole: ServiceDefinition, connection: Connection): Binding {
  const methods = Object.entries(whole.methods)
    .filter(([, method]) => requiredRole(method) !== Role.SERVICE)
    .map(([key, method]) => [key, passingLargeRequests(whole, method)] as const);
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
