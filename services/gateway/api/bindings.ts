import { requiredRole } from '@libs/platform/rpc/caller';
import type { Connection } from '@libs/platform/rpc/client';
import type { Codec, MethodDefinition, ServiceDefinition } from '@libs/platform/rpc/definition';
import { describeMethod } from '@libs/platform/rpc/descriptors';
import type { Jobs } from '@libs/platform/rpc/jobs/jobs';
import { answerOf, isJob, withUpdates } from '@libs/platform/rpc/jobs/methods';
import { declaredBytes, USUAL_REQUEST_BYTES } from '@libs/platform/rpc/request-bounds';
import type { Binding, Call } from '@libs/platform/rpc/server';
import { Role } from '@proto/access/v1/access';
import type { JobUpdate } from '@proto/jobs/v1/jobs';

/** For a call that is no job, such as the largest commit. A job takes as long as it needs. */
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

/** Passes a service's public methods on to it, on behalf of the caller. Every stream is a job. */
export function forwardingBinding(whole: ServiceDefinition, connection: Connection): Binding {
  const methods = Object.entries(whole.methods)
    .filter(([, method]) => requiredRole(method) !== Role.SERVICE)
    .map(([key, method]) => [key, passingLargeRequests(whole, method)] as const);
  const service = { fullName: whole.fullName, methods: Object.fromEntries(methods) };
  const handlers = methods.map(([key, method]) => {
    const handler = (request: unknown, call: Call): unknown => {
      const options = { as: call.caller, requestId: call.requestId, signal: call.signal };
      if (!isJob(method)) {
        return connection.unary(service, method, request, {
          ...options,
          timeoutMs: UNARY_TIMEOUT_MS,
        });
      }
      const updates = connection.stream(service, withUpdates(method), request, options);
      return answerOf(method, updates as AsyncIterable<JobUpdate>, call.onProgress);
    };
    return [key, handler] as const;
  });
  return { service, handlers: Object.fromEntries(handlers) };
}

/** Puts the jobs among the gateway's own methods into its process's queue. */
export function queuedBinding({ service, handlers }: Binding, jobs: Jobs): Binding {
  const queued = Object.entries(service.methods).map(([key, method]) => {
    const handler = (request: unknown, call: Call): unknown =>
      jobs.answer(method, handlers[key], request, call);
    return [key, handler] as const;
  });
  return { service, handlers: Object.fromEntries(queued) };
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
