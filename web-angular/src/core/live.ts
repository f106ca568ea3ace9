import { computed, effect, inject, type Signal, signal, untracked } from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import type { ProgressListener } from '@libs/platform/http/client';
import { sameJson } from '@libs/platform/same-json';
import type { Progress } from '@proto/files/v1/files';
import { ANYTHING, type Concern } from './news';
import { AT } from './past';
import { Refetcher } from './refetcher';
import { ServerEvents } from './server-events';

export interface Live<Value> {
  /** The last answer. It stays while the next one loads, so nothing jumps. */
  readonly value: Signal<Value | undefined>;
  readonly error: Signal<HydraError | undefined>;
  /** Whether the present request has yet to be answered for the first time. */
  readonly loading: Signal<boolean>;
  /** How the job stands, where `load` passes its listener on. */
  readonly progress: Signal<Progress | undefined>;
  reload(): void;
}

/**
 * The answer to a request, fetched again whenever the request changes or the news concerns it, and
 * until a passing failure ends. An undefined request has no answer. Call it in an injection context.
 */
export function live<Request, Value>(
  request: () => Request | undefined,
  load: (request: Request, signal: AbortSignal, onProgress: ProgressListener) => Promise<Value>,
  concern: Concern<NoInfer<Value>, NoInfer<Request>> = () => 'now',
): Live<Value> {
  const { news } = inject(ServerEvents);
  const past = inject(AT);
  const asked = computed(request, { equal: sameJson });
  const answer = signal<{ to?: Request; value?: Value; error?: HydraError }>({});
  const progress = signal<Progress | undefined>(undefined);
  let reload = (): void => undefined;

  effect((onCleanup) => {
    const to = asked();
    if (to === undefined) {
      reload = () => undefined;
      return answer.set({});
    }
    const abort = new AbortController();
    const refetcher = new Refetcher(
      async () => {
        try {
          const value = await load(to, abort.signal, (now) => progress.set(now));
          if (!abort.signal.aborted) answer.set({ to, value });
          return 'done';
        } catch (cause) {
          if (abort.signal.aborted) return 'done';
          const error = HydraError.from(cause);
          const passing = error.code === 'unavailable';
          answer.update((last) => ({
            to,
            error,
            value: passing && last.to === to ? last.value : undefined,
          }));
          return passing ? 'retry' : 'done';
        }
      },
      (heard) => {
        const { value } = untracked(answer);
        return value === undefined ? 'now' : untracked(() => concern(heard, value, to));
      },
    );
    // No commit changes the past.
    const following = past
      ? undefined
      : news.subscribe((heard) => untracked(() => refetcher.hear(heard)));
    onCleanup(() => {
      abort.abort();
      refetcher.stop();
      following?.unsubscribe();
    });
    reload = () => untracked(() => refetcher.hear(ANYTHING));
    reload();
  });

  return {
    value: computed(() => answer().value),
    error: computed(() => answer().error),
    loading: computed(() => asked() !== undefined && answer().to !== asked()),
    progress,
    reload: () => reload(),
  };
}
