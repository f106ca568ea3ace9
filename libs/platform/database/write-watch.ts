import { messageOf } from '../errors';
import type { Logger } from '../logger';
import { type ProblemReason, reasonOf } from '../problems';
import type { Deadlines } from './deadlines';

/** Knows what keeps a store's writes from succeeding, which no read would show. */
export class WriteWatch {
  private readonly waits = new Set<{ since: number }>();
  private failure?: { reason: ProblemReason; at: number };

  constructor(
    private readonly deadlines: Deadlines,
    private readonly log?: Logger,
  ) {}

  /** A failure is reported until a write succeeds, or for as long as it may have left a lock behind. */
  get problem(): ProblemReason | undefined {
    const now = performance.now();
    if (this.failure && now - this.failure.at < this.deadlines.orphan) return this.failure.reason;
    const [oldest] = this.waits;
    return oldest && now - oldest.since > this.deadlines.beat ? 'database_busy' : undefined;
  }

  /** Notes how a whole transaction ends. */
  async outcome<Result>(write: Promise<Result>): Promise<Result> {
    try {
      const result = await write;
      this.forget();
      return result;
    } catch (error) {
      const reason = reasonOf(error);
      // Whether the database is away, a read tells at any time.
      if (reason && reason !== 'database_away') {
        if (reason !== this.failure?.reason) this.log?.warn({ reason }, messageOf(error));
        this.failure = { reason, at: performance.now() };
      }
      throw error;
    }
  }

  /** Notes how long a writer waits for its turn, a lock or an answer. */
  async waiting<Result>(wait: Promise<Result>): Promise<Result> {
    const entry = { since: performance.now() };
    this.waits.add(entry);
    try {
      return await wait;
    } finally {
      this.waits.delete(entry);
    }
  }

  forget(): void {
    this.failure = undefined;
  }
}
