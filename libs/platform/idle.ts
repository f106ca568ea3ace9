// Work that nobody is waiting for keeps out of the way of calls.
import { setTimeout as sleep } from 'node:timers/promises';
import { pause } from './pause';
import { timeShares } from './rpc/jobs/time-shares';

/** The share of a lull in which the process may have been at work. */
const IDLE_SHARE = 0.5;
/** After other work, more is likely to follow. */
const LEAST_RETRY_MS = 100;
/** A call is taken to be under way for this long. */
const CALL_MS = 250;
const REST_MS = 20;

/** Waits until the process has had little to do for some time. */
export async function lull(ms: number, signal: AbortSignal): Promise<void> {
  for (let wait = ms; ; wait = Math.max(ms, LEAST_RETRY_MS)) {
    const before = performance.eventLoopUtilization();
    await sleep(wait, undefined, { signal, ref: false });
    if (performance.eventLoopUtilization(before).utilization < IDLE_SHARE) return;
  }
}

/** A `pause` that is much longer while someone's call is under way. */
export function giveWay(): Promise<void> {
  return timeShares.sinceLastCall < CALL_MS ? sleep(REST_MS) : pause();
}
