import { randomUUID } from 'node:crypto';
import * as grpc from '@grpc/grpc-js';
import { Role } from '@proto/access/v1/access';
import { HealthImplementation } from 'grpc-health-check';
import { HydraError } from '../errors';
import type { Logger } from '../logger';
import { addressOf, type Settings } from '../settings';
import type { Arrival, Call } from './call';
import { type Caller, requireAccess } from './caller';
import {
  type Init,
  type MethodDefinition,
  methodPath,
  type RequestOf,
  type ResponseOf,
  type ServiceDefinition,
} from './definition';
import { decodeAll, type Gate, gateOf } from './gate';
import type { Jobs } from './jobs/jobs';
import { isJob, withUpdates } from './jobs/methods';
import { attribute } from './jobs/work';
import { boundedReceiving, type Reception } from './receiving';
import { timeShares } from './jobs/time-shares';
import { addReflection } from './reflection';
import { retryHeaders } from './retry-after';
import { type Patience, readInTime, writeInTime } from './stalls';
import * as wire from './wire';

export type { Call };

type Handler<Method extends MethodDefinition, Request = RequestOf<Method>> = (
  request: Method['requestStream'] extends true ? AsyncIterable<Request> : Request,
  call: Call,
) => Method['responseStream'] extends true
  ? AsyncIterable<Init<ResponseOf<Method>>> | Iterable<Init<ResponseOf<Method>>>
  : Promise<Init<ResponseOf<Method>>> | Init<ResponseOf<Method>>;

/** A handler runs only for callers with the role that its method declares. */
export type Handlers<Service extends ServiceDefinition> = {
  readonly [Name in keyof Service['methods']]: Handler<Service['methods'][Name]>;
};

export interface Binding {
  readonly service: ServiceDefinition;
  readonly handlers: Readonly<Record<string, (request: unknown, call: Call) => unknown>>;
  /** The method whose handler decodes its requests itself. */
  readonly encoded?: string;
}

export function bind<Service extends ServiceDefinition>(
  service: Service,
  handlers: Handlers<Service>,
): Binding {
  return { service, handlers: handlers as Binding['handlers'] };
}

/** As `bind`, but one method's handler gets its request as bytes, once they are known to be in bounds. */
export function bindEncoded<
  Service extends ServiceDefinition,
  Name extends keyof Handlers<Service> & string,
>(
  service: Service,
  encoded: Name,
  handlers: NoInfer<
    Omit<Handlers<Service>, Name> & Record<Name, Handler<Service['methods'][Name], Uint8Array>>
  >,
): Binding {
  return { service, handlers, encoded };
}

export interface RpcServerOptions {
  readonly host: string;
  readonly port: number;
  readonly tls: wire.TlsSettings;
  readonly log: Logger;
  /** Every service that will be served here. Calls are refused as unavailable until it is. */
  readonly services: readonly ServiceDefinition[];
  /** What bounds messages, with the protos. Only services that no proto describes go without. */
  readonly limits?: Settings;
  readonly authenticate: (metadata: grpc.Metadata) => Caller | Promise<Caller>;
  /** The queue that a service's jobs go through. The gateway's port passes them on instead. */
  readonly jobs?: Jobs;
  /** Waits until a call may begin, and returns what to call when it has ended. */
  readonly admit?: (arrival: Arrival) => Promise<() => void>;
}

type Incoming = grpc.ServerUnaryCall<Uint8Array, unknown> | Outgoing;
type Outgoing = grpc.ServerDuplexStream<Uint8Array, unknown>;

const SHUTDOWN_GRACE_MS = 3_000;
/** A stream to another service is not spooled, so it holds its snapshot while it waits. */
const SERVICE_STALL_MS = 60_000;

/** A gRPC server with health checks, reflection, roles and cancellation. */
export class RpcServer {
  private readonly receptions = new Map<string, () => Reception>();
  private readonly server = new grpc.Server({
    ...wire.CHANNEL_OPTIONS,
    interceptors: [boundedReceiving((path) => this.receptions.get(path)?.())],
  });
  private readonly health = new HealthImplementation({ '': 'NOT_SERVING' });
  private readonly bindings = new Map<ServiceDefinition, Binding>();

  constructor(private readonly options: RpcServerOptions) {
    this.health.addToServer(this.server);
    addReflection(this.server, options.services);
    for (const service of options.services) {
      this.health.setStatus(service.fullName, 'NOT_SERVING');
      for (const [key, method] of Object.entries(service.methods)) {
        this.register(service, key, method);
        if (options.jobs && isJob(method)) this.register(service, key, withUpdates(method));
      }
    }
  }

  /** Starts listening, and returns the port. */
  async listen(): Promise<number> {
    const address = addressOf(this.options.host, this.options.port);
    const credentials = wire.serverCredentials(this.options.tls);
    // grpc-js would print its own account of a failure beside ours.
    grpc.setLogVerbosity(
      process.env['GRPC_VERBOSITY'] ? grpc.logVerbosity.DEBUG : grpc.logVerbosity.NONE,
    );
    return new Promise((resolve, reject) => {
      this.server.bindAsync(address, credentials, (error, port) => {
        if (!error) return resolve(port);
        const cause = error.message.includes('EADDRINUSE') ? 'the port is taken' : error.message;
        reject(new HydraError('unavailable', `Cannot serve gRPC on ${address}: ${cause}.`));
      });
    });
  }

  serve(bindings: readonly Binding[]): void {
    for (const binding of bindings) {
      this.bindings.set(binding.service, binding);
      this.health.setStatus(binding.service.fullName, 'SERVING');
    }
    if (this.options.services.every((service) => this.bindings.has(service))) {
      this.health.setStatus('', 'SERVING');
    }
  }

  /** Lets running calls finish for a moment, then cuts them off. */
  async close(): Promise<void> {
    this.health.setStatus('', 'NOT_SERVING');
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, SHUTDOWN_GRACE_MS);
      this.server.tryShutdown(() => resolve(clearTimeout(timer)));
    });
    this.server.forceShutdown();
  }

  /** How long a caller may read nothing of a stream, or send nothing of an upload. */
  private stallMs({ role }: Caller): number {
    const limit = this.options.limits?.maxStallMs ?? SERVICE_STALL_MS;
    return role === Role.SERVICE ? Math.min(limit, SERVICE_STALL_MS) : limit;
  }

  /** `served` is the method itself, or its form `withUpdates`. */
  private register(service: ServiceDefinition, key: string, served: MethodDefinition): void {
    const { jobs, admit } = this.options;
    const method = service.methods[key];
    const path = methodPath(service, served);
    let opened: Gate | undefined;
    const gate = (): Gate => (opened ??= gateOf(service, method, this.options.limits));
    this.receptions.set(path, () => ({
      bytes: gate().bytes,
      admit: async (metadata) => requireAccess(await this.options.authenticate(metadata), method),
    }));

    const run = async (
      incoming: Incoming,
      respond: (result: unknown, patience: Patience) => Promise<void> | void,
      fail: (status: grpc.StatusObject) => void,
    ): Promise<void> => {
      const requestId = wire.textOf(incoming.metadata, wire.REQUEST_ID_KEY) || randomUUID();
      const started = performance.now();
      const cancellation = new AbortController();
      const cancel = (): void => cancellation.abort(new HydraError('canceled', 'Cancelled.'));
      incoming.once('cancelled', cancel);
      let code = 'ok';
      let leave: (() => void) | undefined;
      try {
        const caller = await this.options.authenticate(incoming.metadata);
        requireAccess(caller, method);
        const { handlers, encoded } = this.bindings.get(service) ?? {};
        if (!handlers) throw new HydraError('unavailable', `${service.fullName} is starting.`);
        const { signal } = cancellation;
        const target = { service, method };
        leave = await admit?.({ caller, target, ...senderOf(incoming), signal });
        attribute(signal, { party: caller.name });
        await timeShares.arrive({ caller, signal }, isJob(method));
        const patience = { signal, stallMs: this.stallMs(caller) };
        const request =
          'request' in incoming
            ? timeShares.spend({ caller, signal }, () =>
                gate().decode(incoming.request, key === encoded),
              )
            : decodeAll(gate(), readInTime(incoming, patience));
        const call = { caller, requestId, signal };
        const handle = async (request: unknown, call: Call): Promise<unknown> => {
          const result = await handlers[key](request, call);
          if (caller.role !== Role.SERVICE) gate().checkAnswer(result);
          return result;
        };
        let answer: unknown;
        if (!jobs) answer = handle(request, call);
        else if (served === method) answer = jobs.answer(method, handle, request, call);
        else answer = jobs.run(method, handle, request, call);
        const result = await answer;
        const sent = served.responseStream
          ? timeShares.paced(call, result as AsyncIterable<unknown>)
          : result;
        await timeShares.spend(call, () => respond(sent, patience));
      } catch (thrown) {
        const error = HydraError.from(thrown);
        code = error.code;
        if (code === 'internal') this.options.log.error({ requestId, path, err: thrown }, 'failed');
        const status = wire.toStatus(error);
        for (const [name, value] of Object.entries(retryHeaders(error)))
          status.metadata.set(name, value);
        fail(status);
      } finally {
        leave?.();
        // grpc-js also reports a finished call as cancelled.
        incoming.off('cancelled', cancel);
        const ms = Math.round(performance.now() - started);
        this.options.log.info({ requestId, path, code, ms }, 'call');
      }
    };

    const unary = (incoming: Incoming, callback: grpc.sendUnaryData<unknown>): void =>
      void run(incoming, (response) => callback(null, response), callback);
    const streaming = (stream: Outgoing): void =>
      void run(
        stream,
        (responses, patience) => writeAll(stream, responses as AsyncIterable<unknown>, patience),
        (status) => stream.emit('error', status),
      );

    this.server.register(
      path,
      served.responseStream ? streaming : unary,
      wire.serializer(served.responseType),
      // A request is decoded only once its caller is known and its size has been checked.
      (bytes) => bytes,
      handlerType(served),
    );
  }
}

function senderOf(incoming: Incoming): Pick<Arrival, 'peer' | 'forwardedFor'> {
  return {
    peer: incoming.getPeer(),
    forwardedFor: incoming.metadata.get('x-forwarded-for').join(),
  };
}

function handlerType({ requestStream, responseStream }: MethodDefinition): string {
  if (requestStream) return responseStream ? 'bidi' : 'clientStream';
  return responseStream ? 'serverStream' : 'unary';
}

async function writeAll(
  stream: Outgoing,
  responses: AsyncIterable<unknown>,
  patience: Patience,
): Promise<void> {
  for await (const response of responses) await writeInTime(stream, response, patience);
  stream.end();
}
