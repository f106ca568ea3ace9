import type { Text } from './texts';
import type { VectorFile } from './vector-file';

/** Whom vectors are made for, the most pressing first. */
const URGENCIES = ['shown', 'ahead', 'job', 'idle'] as const;
export type Urgency = (typeof URGENCIES)[number];

export interface Order {
  readonly urgency: Urgency;
  readonly signal?: AbortSignal;
  /** The keys of texts that are in no store, whose vectors must not reach the disk. */
  readonly unstored?: ReadonlySet<number>;
}

interface Waiting extends Order {
  /** Those still to be made, the next one last. */
  readonly texts: Text[];
  readonly settle: (error?: Error) => void;
}

/** About a twentieth of a second's work, which is how long a more pressing order waits. */
const BATCH_CHARACTERS = 600;
/** Annotators have moved on from older orders than these. */
const MAX_FOR_ANNOTATORS = 64;
/** Memory holds between one and two times this much of the rows that were used last. */
const RECENT_BYTES = 24 * 2 ** 20;

/** The vectors of one model: those that are made, and the queue of those that are wanted. */
export class Vectors {
  private waiting: Waiting[] = [];
  private working = false;
  private recent = new Map<number, Int8Array>();
  private older = new Map<number, Int8Array>();
  private recentBytes = 0;

  constructor(
    readonly model: { readonly tuned: boolean; readonly width: number },
    private readonly file: VectorFile,
    private readonly encode: (texts: readonly Text[]) => Promise<Int8Array[]>,
  ) {}

  has({ key }: Text): boolean {
    return this.file.has(key) || this.recent.has(key) || this.older.has(key);
  }

  row({ key }: Text, index: number): Int8Array | undefined {
    let rows = this.recent.get(key);
    if (!rows && (rows = this.older.get(key) ?? this.file.get(key))) this.remember(key, rows);
    return rows?.subarray(index * this.model.width, (index + 1) * this.model.width);
  }

  /** Resolves once the texts have their vectors, or the order is dropped. Rejects if the encoder fails. */
  make(texts: Iterable<Text>, order: Order): Promise<void> {
    const missing = [...new Set(texts)].filter((text) => !this.has(text)).reverse();
    if (missing.length === 0) return Promise.resolve();
    return new Promise((resolve, reject) => {
      const settle = (error?: Error): void => (error ? reject(error) : resolve());
      this.waiting.push({ ...order, texts: missing, settle });
      const alike = this.waiting.filter(({ urgency }) => urgency === order.urgency);
      const lapses = order.urgency === 'shown' || order.urgency === 'ahead';
      if (lapses && alike.length > MAX_FOR_ANNOTATORS) this.finish(alike[0]);
      if (!this.working) void this.work();
    });
  }

  private async work(): Promise<void> {
    this.working = true;
    try {
      for (let order = this.next(); order; order = this.next()) {
        const batch = order.signal?.aborted ? [] : this.batchOf(order);
        if (batch.length === 0) {
          this.finish(order);
          continue;
        }
        for (const [at, rows] of (await this.encode(batch)).entries()) {
          const { key } = batch[at];
          if (!order.unstored?.has(key)) this.file.put(key, rows);
          // A message's arrays share its buffer.
          if (!this.file.has(key)) this.remember(key, rows.slice());
        }
      }
    } catch (error) {
      for (const { settle } of this.waiting.splice(0)) settle(error as Error);
    } finally {
      this.working = false;
    }
  }

  /**
   * Of the units that were shown, the latest is the one on screen. Jobs take turns, so that a short
   * one is not held up by a long one.
   */
  private next(): Waiting | undefined {
    const urgency = URGENCIES.find((one) => this.waiting.some((each) => each.urgency === one));
    const order = this.waiting
      .filter((each) => each.urgency === urgency)
      .at(urgency === 'shown' ? -1 : 0);
    if (order && urgency === 'job')
      this.waiting = [...this.waiting.filter((each) => each !== order), order];
    return order;
  }

  private batchOf({ texts }: Waiting): Text[] {
    const batch = new Map<number, Text>();
    for (let size = 0, text; size < BATCH_CHARACTERS && (text = texts.pop());) {
      if (this.has(text)) continue;
      batch.set(text.key, text);
      size += text.words.length;
    }
    return [...batch.values()];
  }

  private finish(order: Waiting): void {
    this.waiting = this.waiting.filter((each) => each !== order);
    order.settle();
  }

  private remember(key: number, rows: Int8Array): void {
    if (this.recentBytes > RECENT_BYTES)
      [this.older, this.recent, this.recentBytes] = [this.recent, new Map<number, Int8Array>(), 0];
    this.recent.set(key, rows);
    this.recentBytes += rows.length;
  }
}
