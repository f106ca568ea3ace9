/** Whom work is done for, and how much of a queue they may have. */
export interface Share {
  readonly party: string;
  /** How many slots the party may hold. */
  readonly slots: number;
  /** How many of its tickets may wait. */
  readonly waiting: number;
}

export interface Ticket {
  /** Resolves when its turn has come, and rejects if the signal fires before. */
  readonly turn: Promise<void>;
  /** How many are running or will start before it; undefined once it is not waiting. */
  ahead(): number | undefined;
  /** Gives up its slot, or its place in the line. */
  leave(): void;
}

interface Line {
  readonly share: Share;
  /** Each function starts one waiting ticket. */
  readonly waiting: (() => void)[];
  running: number;
}

/**
 * Slots that parties take in turns. A party that holds a slot never takes the last free one, so a
 * newcomer waits only if that many others are at work.
 */
export class FairQueue {
  private readonly lines = new Map<string, Line>();
  /** The lines in which something waits, the next to be served first. */
  private readonly rotation = new Set<Line>();
  private running = 0;
  private waiting = 0;

  constructor(private readonly limits: { readonly slots: number; readonly waiting: number }) {}

  /** Takes a slot or joins the line. There is no ticket if the line, or the party's part of it, is full. */
  enter(share: Share, signal: AbortSignal): Ticket | undefined {
    signal.throwIfAborted();
    const line = this.lines.get(share.party) ?? { share, waiting: [], running: 0 };
    const full = line.waiting.length >= share.waiting || this.waiting >= this.limits.waiting;
    if (full && !this.mayStart(line)) return undefined;

    let state: 'waiting' | 'running' | 'left' = 'waiting';
    let start = (): void => undefined;
    let giveUp = (): void => undefined;
    const leave = (): void => {
      if (state === 'left') return;
      signal.removeEventListener('abort', giveUp);
      if (state === 'running') this.vacate(line);
      else this.withdraw(line, start);
      state = 'left';
      if (line.running + line.waiting.length === 0) this.lines.delete(share.party);
      this.dispatch();
    };
    const turn = new Promise<void>((resolve, reject) => {
      start = () => {
        state = 'running';
        signal.removeEventListener('abort', giveUp);
        resolve();
      };
      giveUp = () => {
        leave();
        reject(signal.reason as Error);
      };
    });
    signal.addEventListener('abort', giveUp);
    this.lines.set(share.party, line);
    this.rotation.add(line);
    line.waiting.push(start);
    this.waiting++;
    this.dispatch();
    const ahead = (): number | undefined =>
      state === 'waiting' ? this.ahead(line, line.waiting.indexOf(start)) : undefined;
    return { turn, ahead, leave };
  }

  private mayStart({ running, share }: Line): boolean {
    const free = this.limits.slots - this.running;
    return running < share.slots && free > (running > 0 ? 1 : 0);
  }

  private vacate(line: Line): void {
    line.running--;
    this.running--;
    // It has had its turn: whoever came while it worked goes first.
    if (this.rotation.delete(line)) this.rotation.add(line);
  }

  private withdraw(line: Line, start: () => void): void {
    line.waiting.splice(line.waiting.indexOf(start), 1);
    this.waiting--;
    if (line.waiting.length === 0) this.rotation.delete(line);
  }

  private dispatch(): void {
    // A line that is served goes to the end of the set, where this loop meets it again.
    for (const line of this.rotation) {
      if (!this.mayStart(line)) continue;
      const [start] = line.waiting;
      this.withdraw(line, start);
      if (this.rotation.delete(line)) this.rotation.add(line);
      line.running++;
      this.running++;
      start();
    }
  }

  private ahead(own: Line, place: number): number {
    let [count, rounds] = [this.running, place + 1];
    for (const line of this.rotation) {
      if (line === own) rounds = place;
      count += Math.min(line.waiting.length, rounds);
    }
    return count;
  }
}
