import { noAnswerIn, within } from '../deadline';
import { stoppedBy } from '../problems';

/** Lets a number of callers in at once, and the others in order of arrival, or never if that takes too long. */
export class Turns {
  private readonly waiting = new Set<() => void>();

  constructor(
    private free: number,
    private readonly waitMs: number,
  ) {}

  /** Whoever has got a turn must `end` it. */
  async take(): Promise<void> {
    if (this.free > 0) {
      this.free--;
      return;
    }
    let admit = (): void => undefined;
    const admitted = new Promise<void>((resolve) => this.waiting.add((admit = resolve)));
    try {
      await within(this.waitMs, admitted, () =>
        stoppedBy('database_busy', noAnswerIn(this.waitMs)),
      );
    } catch (error) {
      // The turn may have come in the same moment.
      if (this.waiting.delete(admit)) throw error;
    }
  }

  end(): void {
    const [next] = this.waiting;
    if (this.waiting.delete(next)) next();
    else this.free++;
  }
}
