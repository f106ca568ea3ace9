// Long work pauses, so that the process can serve other calls in between.
import { setImmediate } from 'node:timers/promises';

const PAUSE_EVERY_MS = 10;
/** A call takes dozens of turns of the event loop, and may wait for one slice in each. */
const SLICE_MS = 2;

let pausedAt = 0;

/** Waits for one turn of the event loop. */
export function pause(): Promise<void> {
  return setImmediate();
}

/** Pauses every few milliseconds. SQLite answers at once, so a loop over queries never waits by itself. */
export async function pauseIfDue(): Promise<void> {
  if (performance.now() - pausedAt < PAUSE_EVERY_MS) return;
  await pause();
  pausedAt = performance.now();
}

/** `map`, for a list whose length or cost a caller chooses. */
export async function mapPausing<Item, Result>(
  items: readonly Item[],
  make: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  let began = performance.now();
  for (const item of items) {
    if (performance.now() - began > SLICE_MS) {
      await pause();
      began = performance.now();
    }
    results.push(make(item, results.length));
  }
  return results;
}
