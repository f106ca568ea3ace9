// Long work pauses, so that the process can serve other calls in between.
import { setImmediate } from 'node:timers/promises';

const PAUSE_EVERY_MS = 10;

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
