import { pause } from '@libs/platform/pause';

/** A search takes about ten turns of the event loop, and waits for one slice in each. */
const SLICE_MS = 1;
/** How many cheap steps run between two looks at the clock. */
const BATCH = 2048;

export interface TimeLimit {
  readonly ms: number;
  readonly exceeded: () => Error;
}

/** Cuts a long job into slices, between which other calls are served and the job may be ended. */
export class Pacer {
  private started = performance.now();
  private sliceEnd = this.started + SLICE_MS;

  constructor(
    readonly signal?: AbortSignal,
    private readonly limit?: TimeLimit,
  ) {}

  /** Whether to `pause` now. */
  get due(): boolean {
    return performance.now() > this.sliceEnd;
  }

  async pause(): Promise<void> {
    if (this.limit && performance.now() - this.started > this.limit.ms) throw this.limit.exceeded();
    await pause(this.signal);
    this.signal?.throwIfAborted();
    this.sliceEnd = performance.now() + SLICE_MS;
  }

  /** Covers the numbers from 0 to `count` in ranges. */
  async ranges(count: number, work: (start: number, end: number) => void): Promise<void> {
    for (let start = 0; start < count; start += BATCH) {
      if (start > 0 && this.due) await this.pause();
      work(start, Math.min(count, start + BATCH));
    }
  }

  /** Visits items whose cost is not known, and so looks at the clock after each. */
  async each<Item>(items: Iterable<Item>, visit: (item: Item) => void): Promise<void> {
    for (const item of items) {
      visit(item);
      if (this.due) await this.pause();
    }
  }

  async map<Item, Result>(items: Iterable<Item>, make: (item: Item) => Result): Promise<Result[]> {
    const results: Result[] = [];
    await this.each(items, (item) => results.push(make(item)));
    return results;
  }

  /** Does work that is not the job's fault, such as building an index, off its time limit. */
  async untimed<Result>(work: (pacer: Pacer) => Promise<Result>): Promise<Result> {
    const before = performance.now();
    const result = await work(new Pacer(this.signal));
    this.started += performance.now() - before;
    return result;
  }
}
