// Long work pauses, so that the process can serve other calls in between.
import { setImmediate } from 'node:timers/promises';
import { workOf } from './rpc/jobs/work';

const PAUSE_EVERY_MS = 10;
/** A call takes dozens of turns of the event loop, and may wait for one slice in each. */
const SLICE_MS = 2;

let pausedAt = 0;

/** Paused work resumes one piece to a turn of the event loop, so that many delay a call no more than one. */
let lastTurn: Promise<void> = Promise.resolve();
/** Each party has one place in that line, however much of its work is paused. */
const lastTurnOf = new Map<string, Promise<void>>();

/** Lets other work run. The call's signal says whose turn to wait for; without one, work takes turns as one party. */
export async function pause(signal?: AbortSignal): Promise<void> {
  const party = workOf(signal)?.party ?? '';
  const join = (): Promise<void> => (lastTurn = lastTurn.then(() => setImmediate()));
  const turn = lastTurnOf.get(party)?.then(join) ?? join();
  lastTurnOf.set(party, turn);
  await turn;
  if (lastTurnOf.get(party) === turn) lastTurnOf.delete(party);
}

/** For a loop so tight that even awaiting `pauseIfDue` would show. */
export function isPauseDue(): boolean {
  return performance.now() - pausedAt >= PAUSE_EVERY_MS;
}

/** Pauses every few milliseconds. SQLite answers at once, so a loop over queries never waits by itself. */
export async function pauseIfDue(): Promise<void> {
  if (!isPauseDue()) return;
  // It may hold the writers' lock, so it does not stand in line.
  await setImmediate();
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
