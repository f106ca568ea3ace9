import * as grpc from '@grpc/grpc-js';
import { HydraError, property } from '../errors';
import { USUAL_REQUEST_BYTES } from './request-bounds';
import { toStatus } from './wire';

export interface Reception {
  /** The largest message to take. */
  readonly bytes: number;
  /** Rejects if the caller may not call the method. */
  admit(metadata: grpc.Metadata): Promise<unknown>;
}

/**
 * grpc-js has one limit for a whole server, and would hold that much for any caller of any method. This
 * sets each call's own, which it checks against a message's header and while it inflates one.
 */
function limitMessages(call: grpc.ServerInterceptingCallInterface, bytes: number): void {
  Object.assign(call, { maxReceiveMessageSize: bytes });
  Object.assign(property(call, 'decoder') ?? {}, { maxReadMessageLength: bytes });
}

/** Takes no message beyond its method's size, and a large one only from a caller who may send it. */
export function boundedReceiving(
  receptionAt: (path: string) => Reception | undefined,
): grpc.ServerInterceptor {
  return ({ path }, call) => {
    const reception = receptionAt(path);
    limitMessages(call, reception?.bytes ?? USUAL_REQUEST_BYTES);
    if (!reception || reception.bytes <= USUAL_REQUEST_BYTES) {
      return new grpc.ServerInterceptingCall(call);
    }
    const onReceiveMetadata: grpc.ServerListener['onReceiveMetadata'] = (metadata, next) =>
      void reception.admit(metadata).then(
        () => next(metadata),
        (error: unknown) => call.sendStatus(toStatus(HydraError.from(error))),
      );
    return new grpc.ServerInterceptingCall(call, { start: (next) => next({ onReceiveMetadata }) });
  };
}
