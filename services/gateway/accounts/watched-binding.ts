import type { Binding, Call } from '@libs/platform/rpc/server';
import { lossOf, type RightsWatch } from './watch';

type Handler = Binding['handlers'][string];

interface WatchedCall {
  /** The call, with a signal that also fires when the caller loses a right. */
  readonly call: Call;
  /** Fires only then, with the refusal as its reason. */
  readonly lost: AbortSignal;
  readonly end: () => void;
}

async function begin(watch: RightsWatch, call: Call): Promise<WatchedCall> {
  await watch.confirm(call.caller);
  const lost = new AbortController();
  const end = watch.add(call.caller, (now) => {
    const loss = lossOf(call.caller, now);
    if (loss) lost.abort(loss);
  });
  const signal = AbortSignal.any([call.signal, lost.signal]);
  return { call: { ...call, signal }, lost: lost.signal, end };
}

/** Work that was done all the same is answered, such as the revoking of the caller's own token. */
function watchedUnary(watch: RightsWatch, handler: Handler): Handler {
  return async (request, given) => {
    const { call, lost, end } = await begin(watch, given);
    try {
      return await handler(request, call);
    } catch (error) {
      lost.throwIfAborted();
      throw error;
    } finally {
      end();
    }
  };
}

function watchedStream(watch: RightsWatch, handler: Handler): Handler {
  return async function* (request, given) {
    const { call, lost, end } = await begin(watch, given);
    try {
      for await (const response of (await handler(request, call)) as AsyncIterable<unknown>) {
        lost.throwIfAborted();
        yield response;
      }
      // A stream that was cut short must not look whole.
      lost.throwIfAborted();
    } catch (error) {
      lost.throwIfAborted();
      throw error;
    } finally {
      end();
    }
  };
}

/** Cancels each call of a binding as soon as its caller loses a right that it began with. */
export function watchedBinding(watch: RightsWatch, binding: Binding): Binding {
  const handlers = Object.entries(binding.service.methods).map(([key, { responseStream }]) => {
    const watched = responseStream ? watchedStream : watchedUnary;
    return [key, watched(watch, binding.handlers[key])] as const;
  });
  return { ...binding, handlers: Object.fromEntries(handlers) };
}
