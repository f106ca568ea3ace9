import type { Progress } from '@proto/files/v1/files';
import type { Caller } from './caller';
import type { MethodDefinition, ServiceDefinition } from './definition';

/** One call being served. Pass it to a client to carry on its request id and cancellation. */
export interface Call {
  readonly caller: Caller;
  readonly requestId: string;
  /** Fires when the client cancels or its deadline passes. */
  readonly signal: AbortSignal;
  /** Where a job says how far it has come, as often as it likes. */
  readonly onProgress?: (progress: Progress) => void;
}

/** What is known of a call before its request is read. */
export interface Arrival {
  readonly caller: Caller;
  /** What is called; absent for a listener to events. */
  readonly target?: { readonly service: ServiceDefinition; readonly method: MethodDefinition };
  /** The other end of the connection, with or without its port. */
  readonly peer: string;
  /** The header `X-Forwarded-For`, which anyone may have written. */
  readonly forwardedFor: string;
  readonly signal: AbortSignal;
}
