import { once } from 'node:events';
import * as grpc from '@grpc/grpc-js';
import { HydraError } from '../errors';
import { balancingOptions } from './balancing';
import { type Caller, SERVICE_CALLER } from './caller';
import {
  type ClientOf,
  type MethodDefinition,
  methodPath,
  ownerOf,
  type ServiceDefinition,
} from './definition';
import { isJob } from './jobs/methods';
import * as wire from './wire';

export interface CallOptions {
  /** On whose behalf to call, instead of the connection's own caller. */
  readonly as?: Caller;
  readonly requestId?: string;
  readonly signal?: AbortSignal;
  /** A single response is awaited for a minute by default, a stream or a job without end. */
  readonly timeoutMs?: number;
}

export type Client<Service extends ServiceDefinition> = ClientOf<Service, CallOptions>;

export interface ConnectionOptions {
  /** `host:port`. A name with several addresses, or a list of IPv4 addresses, is used in turn. */
  readonly address: string;
  /** What errors call the other end; by default the owner of the service being called. */
  readonly name?: string;
  readonly token?: string;
  readonly caller?: Caller;
  readonly tls?: wire.TlsSettings;
  /** How often a name is looked up again, to find the replicas that have been added under it. */
  readonly lookUpEveryMs?: number;
}

const UNARY_TIMEOUT_MS = 60_000;
const LOOK_UP_EVERY_MS = 15_000;

/** A channel to one service's replicas. It reconnects by itself; calls fail fast meanwhile. */
export class Connection {
  private readonly channel: grpc.Client;

  constructor(private readonly options: ConnectionOptions) {
    const { address } = options;
    this.channel = new grpc.Client(
      address.includes(',') ? `ipv4:${address}` : address,
      wire.channelCredentials(options.tls ?? {}),
      {
        ...wire.CHANNEL_OPTIONS,
        ...balancingOptions(options.lookUpEveryMs ?? LOOK_UP_EVERY_MS),
        'grpc.initial_reconnect_backoff_ms': 100,
        'grpc.max_reconnect_backoff_ms': 1_000,
        'grpc.keepalive_time_ms': 60_000,
        'grpc.enable_retries': 0,
        'grpc.enable_http_proxy': 0,
        'grpc.use_local_subchannel_pool': 1,
      },
    );
  }

  client<Service extends ServiceDefinition>(service: Service): Client<Service> {
    const methods = Object.entries(service.methods).map(([key, method]) => [
      key,
      (request: unknown, options: CallOptions = {}) =>
        method.responseStream
          ? this.stream(service, method, request, options)
          : this.unary(service, method, request, options),
    ]);
    return Object.fromEntries(methods) as Client<Service>;
  }

  close(): void {
    this.channel.close();
  }

  unary(
    service: ServiceDefinition,
    method: MethodDefinition,
    request: unknown,
    options: CallOptions,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      options.signal?.throwIfAborted();
      const cancel = (): void => call.cancel();
      const call = this.channel.makeUnaryRequest(
        methodPath(service, method),
        wire.serializer(method.requestType),
        (bytes) => method.responseType.decode(bytes),
        request,
        this.metadata(options),
        {
          deadline:
            Date.now() + (options.timeoutMs ?? (isJob(method) ? Infinity : UNARY_TIMEOUT_MS)),
        },
        (error, response) => {
          options.signal?.removeEventListener('abort', cancel);
          if (error) reject(wire.fromStatus(error, this.options.name ?? ownerOf(service)));
          else resolve(response);
        },
      );
      options.signal?.addEventListener('abort', cancel);
    });
  }

  async *stream(
    service: ServiceDefinition,
    method: MethodDefinition,
    request: unknown,
    options: CallOptions,
  ): AsyncGenerator<unknown> {
    options.signal?.throwIfAborted();
    const call = this.channel.makeBidiStreamRequest(
      methodPath(service, method),
      wire.serializer(method.requestType),
      (bytes) => method.responseType.decode(bytes),
      this.metadata(options),
      options.timeoutMs ? { deadline: Date.now() + options.timeoutMs } : {},
    );
    const cancel = (): void => call.cancel();
    const ended = new AbortController();
    let failure: HydraError | undefined;
    // Cancelling raises an error of its own, after the loop below has stopped listening.
    call.on('error', () => undefined);
    options.signal?.addEventListener('abort', cancel);
    const requests = method.requestStream ? (request as AsyncIterable<unknown>) : [request];
    sendAll(call, requests, ended.signal).catch((error: unknown) => {
      failure = HydraError.from(error);
      cancel();
    });
    try {
      yield* call;
    } catch (error) {
      throw failure ?? wire.fromStatus(error, this.options.name ?? ownerOf(service));
    } finally {
      options.signal?.removeEventListener('abort', cancel);
      ended.abort();
      cancel();
    }
  }

  private metadata({ as, requestId }: CallOptions): grpc.Metadata {
    const metadata = new grpc.Metadata();
    if (this.options.token) metadata.set('authorization', `Bearer ${this.options.token}`);
    if (requestId) metadata.set(wire.REQUEST_ID_KEY, requestId);
    wire.writeCaller(metadata, as ?? this.options.caller ?? SERVICE_CALLER);
    return metadata;
  }
}

/** Rejects only with what `requests` throws: the call's own failure reaches its reader. */
async function sendAll(
  call: grpc.ClientDuplexStream<unknown, unknown>,
  requests: AsyncIterable<unknown> | Iterable<unknown>,
  signal: AbortSignal,
): Promise<void> {
  for await (const request of requests) {
    if (signal.aborted) return;
    if (call.write(request)) continue;
    const drained = await once(call, 'drain', { signal }).catch(() => undefined);
    if (!drained) return;
  }
  call.end();
}
