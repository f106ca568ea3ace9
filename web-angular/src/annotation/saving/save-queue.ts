import { type Code, HydraError } from '@libs/platform/errors';
import type { Change } from '@proto/annotation/v1/annotation';
import type { Sentence } from '@proto/annotation/v1/model';

/** One decision on its way to the server. */
export interface Save {
  /** The server applies a key once, so a save can be sent again, even by another tab. */
  readonly key: string;
  /** The save's place in the queue, which rises from save to save. */
  readonly order: number;
  readonly changes: Change[];
  /** The lexicon's revision at which the senses were chosen. */
  readonly revision: number;
  /** How many of other people's judgements the person has agreed to remove; absent for none. */
  readonly maxJudgements?: number;
  /** The words that the save is about. */
  readonly label: string;
  /** Why the server will not take the save, which is kept until a person settles it. */
  readonly refusal?: {
    readonly code: Code;
    readonly message: string;
    /** The save's sentence has been removed, so no retry can succeed. */
    readonly gone?: boolean;
    readonly reason?: string;
    /** How many of other people's judgements it would remove, where that is the obstacle. */
    readonly atStake?: number;
  };
}

export interface SaveQueuePorts {
  send(save: Save): Promise<Sentence[]>;
  /** Keeps a save where a reload of the page finds it. */
  keep(save: Save): void;
  forget(save: Save): void;
  /** The server has answered: with the sentences as they are now, or with a refusal. */
  answered(save: Save, sentences: Sentence[]): void;
  changed(): void;
}

const FIRST_RETRY_MS = 500;
const LAST_RETRY_MS = 5_000;
const RETRIED: readonly Code[] = [
  'unavailable',
  'deadline_exceeded',
  'canceled',
  'unauthenticated',
];

/** Sends saves one by one, in order, for as long as it takes. */
export class SaveQueue {
  private saves: readonly Save[];
  private sending = Promise.resolve();
  private stopped = false;
  private retry?: ReturnType<typeof setTimeout>;
  private delay = FIRST_RETRY_MS;
  /** Why the first save has not got through. */
  failure?: string;

  constructor(
    private readonly ports: SaveQueuePorts,
    kept: readonly Save[] = [],
  ) {
    this.saves = kept.toSorted((a, b) => a.order - b.order);
  }

  get waiting(): Save[] {
    return this.saves.filter(({ refusal }) => !refusal);
  }

  get refused(): Save[] {
    return this.saves.filter(({ refusal }) => refusal);
  }

  add(content: Omit<Save, 'order' | 'refusal'>): void {
    const order = Math.max(Date.now(), (this.saves.at(-1)?.order ?? 0) + 1);
    const save = { ...content, order };
    this.saves = [...this.saves, save];
    this.ports.keep(save);
    this.ports.changed();
    if (!this.failure) void this.flush();
  }

  discard(save: Save): void {
    this.saves = this.saves.filter(({ key }) => key !== save.key);
    this.ports.forget(save);
    this.ports.changed();
  }

  /** Sends what waits, now, and resolves when all is sent or the server is away. It never fails. */
  flush(): Promise<void> {
    return (this.sending = this.sending.then(async () => {
      clearTimeout(this.retry);
      while (!this.stopped && this.waiting.length > 0 && (await this.send(this.waiting[0]))) {
        this.delay = FIRST_RETRY_MS;
      }
    }));
  }

  /** Ends the sending. Waiting saves stay kept, for the next queue. */
  stop(): void {
    this.stopped = true;
  }

  /** Sends a save once, and resolves to whether the server answered. */
  private async send(save: Save): Promise<boolean> {
    const outcome = await this.ports.send(save).catch((error) => HydraError.from(error));
    this.failure = undefined;
    if (!(outcome instanceof HydraError)) {
      this.ports.answered(save, outcome);
      this.discard(save);
      return true;
    }
    const { code, message, details, reason, values } = outcome;
    if (RETRIED.includes(code)) {
      this.failure = message;
      this.retry = setTimeout(() => void this.flush(), this.delay);
      this.delay = Math.min(2 * this.delay, LAST_RETRY_MS);
    } else {
      const gone = details?.['gone'] === undefined ? undefined : true;
      const atStake = reason === 'more_judgements' ? Number(values['judgements']) : undefined;
      const refused = { ...save, refusal: { code, message, gone, reason, atStake } };
      this.saves = this.saves.map((each) => (each === save ? refused : each));
      this.ports.keep(refused);
      this.ports.answered(refused, []);
    }
    this.ports.changed();
    return !this.failure;
  }
}
