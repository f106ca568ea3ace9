import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import * as grpc from '@grpc/grpc-js';
import { Role } from '@proto/access/v1/access';
import { HealthImplementation } from 'grpc-health-check';
import { HydraError } from '../errors';
import type { Logger } from '../logger';
import { addressOf, type Settings } from '../settings';
import { type Caller, requiredRole, requireRole } from './caller';
import {
  type Init,
  type MethodDefinition,
  methodPath,
  type RequestOf,
  type ResponseOf,
  type ServiceDefinition,
} from './definition';
import { decodeAll, type Gate, gateOf } from './gate';
import { boundedReceiving, type Reception } from './receiving';
import { addReflection } from './reflection';
import * as wire from './wire';

/** One call being served. Pass it to a client to carry on its request id and cancellation. */
export interface Call {
  readonly caller: Caller;
  readonly requestId: string;
  /** Fires when the client cancels or its deadline passes. */
  readonly signal: AbortSignal;
}

type Handler<Method extends MethodDefinition> = (
  request: Method['requestStream'] extends true
    ? AsyncIterable<RequestOf<Method>>
    : RequestOf<Method>,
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
}

export function bind<Service extends ServiceDefinition>(
  service: Service,
  handlers: Handlers<Service>,
): Binding {
  return { service, handlers: handlers as Binding['handlers'] };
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
}

type Incoming = grpc.ServerUnaryCall<Uint8Array, unknown> | Outgoing;
type Outgoing = grpc.ServerDuplexStream<Uint8Array, unknown>;

const SHUTDOWN_GRACE_MS = 3_000;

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
      for (const key of Object.keys(service.methods)) this.register(service, key);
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

  private register(service: ServiceDefinition, key: string): void {
    const method = service.methods[key];
    const path = methodPath(service, method);
    const role = requiredRole(method);
    let opened: Gate | undefined;
    const gate = (): Gate => (opened ??= gateOf(service, method, this.options.limits));
    this.receptions.set(path, () => ({
      bytes: gate().bytes,
      admit: async (metadata) => requireRole(await this.options.authenticate(metadata), role),
    }));

    const run = async (
      incoming: Incoming,
      respond: (result: unknown, call: Call) => Promise<void> | void,
      fail: (status: grpc.StatusObject) => void,
    ): Promise<void> => {
      const requestId = wire.textOf(incoming.metadata, wire.REQUEST_ID_KEY) || randomUUID();
      const started = performance.now();
      const cancellation = new AbortController();
      const cancel = (): void => cancellation.abort(new HydraError('canceled', 'Cancelled.'));
      incoming.once('cancelled', cancel);
      let code = 'ok';
      try {
        const caller = await this.options.authenticate(incoming.metadata);
        requireRole(caller, role);
        const handlers = this.bindings.get(service)?.handlers;
        if (!handlers) throw new HydraError('unavailable', `${service.fullName} is starting.`);
        const request =
          'request' in incoming
            ? gate().decode(incoming.request)
            : decodeAll(gate(), incoming.iterator({ destroyOnReturn: false }));
        const call = { caller, requestId, signal: cancellation.signal };
        const result = await handlers[key](request, call);
        if (caller.role !== Role.SERVICE) gate().checkAnswer(result);
        await respond(result, call);
      } catch (thrown) {
        const error = HydraError.from(thrown);
        code = error.code;
        if (code === 'internal') this.options.log.error({ requestId, path, err: thrown }, 'failed');
        fail(wire.toStatus(error));
      } finally {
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
        (responses, call) => writeAll(stream, responses as AsyncIterable<unknown>, call.signal),
        (status) => stream.emit('error', status),
      );

    this.server.register(
      path,
      method.responseStream ? streaming : unary,
      wire.serializer(method.responseType),
      // A request is decoded only once its caller is known and its size has been checked.
      (bytes) => bytes,
      handlerType(method),
    );
  }
}

function handlerType({ requestStream, responseStream }: MethodDefinition): string {
  if (requestStream) return responseStream ? 'bidi' : 'clientStream';
  return responseStream ? 'serverStream' : 'unary';
}

async function writeAll(
  stream: Outgoing,
  responses: AsyncIterable<unknown>,
  signal: AbortSignal,
): Promise<void> {
  for await (const response of responses) {
    signal.throwIfAborted();
    if (!stream.write(response)) await once(stream, 'drain', { signal });
  }
  stream.end();
}
