import { inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { ChangeEvent } from '@proto/annotation/v1/change';
import { asyncScheduler, filter, merge, throttleTime } from 'rxjs';
import { type Live, live } from '../core/live';
import { type Concern, itsWordnet } from '../core/news';
import { ServerEvents } from '../core/server-events';
import { Saves } from './saving/saves';

/** A team at work makes pages fetch again at most this often. */
const REFETCH_MS = 1_000;

/**
 * Like `live`, and fetched again when the request's corpus changes, or any if it names none. Work in
 * a private layer makes no event, so this tab's own saves count too.
 */
export function liveAnnotation<Request extends { readonly corpus: string }, Value>(
  request: () => Request | undefined,
  load: Parameters<typeof live<Request, Value>>[1],
  concern: Concern<NoInfer<Value>, NoInfer<Request>> = itsWordnet,
): Live<Value> {
  const answer = live(request, load, concern);
  const changes = inject(ServerEvents)
    .on('annotation.change', ChangeEvent)
    .pipe(filter(({ corpus }) => ['', corpus].includes(request()?.corpus ?? '')));
  merge(changes, inject(Saves).answered)
    .pipe(
      throttleTime(REFETCH_MS, asyncScheduler, { leading: true, trailing: true }),
      takeUntilDestroyed(),
    )
    .subscribe(() => answer.reload());
  return answer;
}
