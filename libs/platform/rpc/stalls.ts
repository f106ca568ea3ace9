// Deadlines on the other end of a stream, which may stop reading or sending without ever leaving.
import { once } from 'node:events';
import type { Readable, Writable } from 'node:stream';
import { HydraError } from '../errors';

/** What the promise gives, or undefined if it has not settled in time. */
export function within<Value>(
  ms: number,
  promise: Promise<Value>,
): Promise<{ value: Value } | undefined> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, ms, undefined);
    void promise.then((value) => resolve({ value }), reject).finally(() => clearTimeout(timer));
  });
}

export interface Patience {
  readonly signal: AbortSignal;
  /** How long the other end may do nothing. */
  readonly stallMs: number;
}

function stalled(what: string, { stallMs }: Patience): HydraError {
  const message = `${what} for ${stallMs.toLocaleString('en')} ms (HYDRA_MAX_STALL_MS).`;
  return new HydraError('deadline_exceeded', message);
}

/** Writes, and waits until the reader has made room for more. */
export async function writeInTime(
  stream: Writable,
  data: unknown,
  patience: Patience,
): Promise<void> {
  const { signal, stallMs } = patience;
  signal.throwIfAborted();
  if (stream.write(data) || (await within(stallMs, once(stream, 'drain', { signal })))) return;
  throw stalled('Nothing of the answer was read', patience);
}

/** A call's requests as they come. */
export async function* readInTime(
  stream: Readable,
  patience: Patience,
): AsyncGenerator<Uint8Array> {
  const requests = stream.iterator({ destroyOnReturn: false });
  for (;;) {
    const next = await within(patience.stallMs, requests.next()).catch((error: unknown) => {
      // A cancelled call's stream closes early, which is no fault of ours.
      patience.signal.throwIfAborted();
      throw error;
    });
    if (!next) throw stalled('Nothing of the upload arrived', patience);
    if (next.value.done) return;
    yield next.value.value as Uint8Array;
  }
}
