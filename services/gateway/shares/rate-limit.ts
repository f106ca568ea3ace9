const MINUTE_MS = 60_000;
/** Half a minute's calls may come at once. */
const BURST_MS = MINUTE_MS / 2;

/** A steady rate for each key, with room for a burst. A refused call does not count. */
export class RateLimit {
  /** When each key will have paid for its calls so far. */
  private readonly paidAt = new Map<string, number>();
  private sweptAt = 0;

  constructor(private readonly perMinute: number) {}

  /** Counts a call and returns 0, or returns the milliseconds until one would be taken. */
  take(key: string, now = performance.now()): number {
    this.sweep(now);
    const owed = Math.max(0, (this.paidAt.get(key) ?? 0) - now);
    if (owed >= BURST_MS) return Math.max(1, owed - BURST_MS);
    this.paidAt.set(key, now + owed + MINUTE_MS / this.perMinute);
    return 0;
  }

  private sweep(now: number): void {
    if (now - this.sweptAt < MINUTE_MS) return;
    this.sweptAt = now;
    for (const [key, time] of this.paidAt) if (time <= now) this.paidAt.delete(key);
  }
}
