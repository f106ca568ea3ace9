import { strict as assert } from 'node:assert';
import { readFileSync } from 'node:fs';

/** One line of the table: a figure beside the baseline that the same run gave. */
export interface Row {
  readonly work: string;
  readonly measured: string;
  readonly baseline: string;
  readonly result: string;
  readonly target: string;
  readonly met: boolean;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function timed(work: () => unknown): Promise<number> {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

/**
 * The median of each measurement. They take turns, so that a busy moment of the machine falls on
 * all of them alike.
 */
export async function inTurns(
  rounds: number,
  ...measurements: ((round: number) => Promise<number>)[]
): Promise<number[]> {
  const samples = measurements.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, measure] of measurements.entries())
      samples[index].push(await measure(round));
  }
  return samples.map(median);
}

/** The most that a process has had resident since its start. Only Linux says. */
export function peakMegabytes(pid: number | undefined): number {
  if (process.platform !== 'linux') return NaN;
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  return (Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6;
}

export function duration(ms: number): string {
  return ms >= 1_000 ? `${(ms / 1_000).toPrecision(3)} s` : `${ms.toPrecision(3)} ms`;
}

export function megabytes(size: number): string {
  return `${Math.round(size)} MB`;
}

export function atMost(
  work: string,
  times: number,
  measured: number,
  baseline: number,
  show = duration,
): Row {
  return {
    work,
    measured: show(measured),
    baseline: show(baseline),
    result: `${(measured / baseline).toFixed(2)} times`,
    target: `at most ${times} times`,
    met: measured <= times * baseline,
  };
}

export function faster(work: string, times: number, measured: number, baseline: number): Row {
  return {
    work,
    measured: duration(measured),
    baseline: duration(baseline),
    result: `${(baseline / measured).toPrecision(3)} times as fast`,
    target: `${times} times`,
    met: baseline >= times * measured,
  };
}

export function under(work: string, bound: number, measured: number, show = duration): Row {
  const target = `under ${show(bound)}`;
  return {
    work,
    measured: show(measured),
    baseline: '',
    result: '',
    target,
    met: measured < bound,
  };
}

/** A quick answer counts only if it is the right one. */
export function agree(what: string, actual: unknown, expected: unknown): void {
  assert.deepEqual(
    actual,
    expected,
    `${what}: ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`,
  );
}
