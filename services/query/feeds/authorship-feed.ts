import { HydraError } from '@libs/platform/errors';
import { CatchUp } from '@libs/platform/events/catch-up';
import type { Logger } from '@libs/platform/logger';
import type { Client } from '@libs/platform/rpc/client';
import type { AuthorshipServiceDefinition } from '@proto/lexicon/v1/authorship';
import { Authorship } from '../authorship/authorship';

const TIMEOUT_MS = 20_000;

/** Follows who changes which synsets, from the first time that anybody asks. */
export class AuthorshipFeed {
  private authorship = new Authorship();
  private catchUp?: CatchUp;

  constructor(
    private readonly lexicon: Client<AuthorshipServiceDefinition>,
    private readonly log: Logger,
  ) {}

  /** Says that there may be new commits. */
  poke(): void {
    this.catchUp?.poke();
  }

  /** The authorship of at least this revision. */
  async at(revision: number): Promise<Authorship> {
    let cause: unknown;
    if (this.authorship.revision < revision) {
      const step = (signal: AbortSignal): Promise<void> => this.step(signal);
      this.catchUp ??= new CatchUp('Following authorship', step, this.log);
      await this.catchUp.run().catch((error: unknown) => (cause = error));
    }
    if (this.authorship.revision >= revision) return this.authorship;
    const message = 'Who changed a synset, and when, is in the lexicon, which cannot be reached.';
    throw new HydraError('unavailable', message, { cause });
  }

  async stop(): Promise<void> {
    await this.catchUp?.stop();
  }

  private async step(signal: AbortSignal): Promise<void> {
    for (;;) {
      const after = this.authorship.revision;
      const options = { signal, timeoutMs: TIMEOUT_MS };
      const { traces, revision } = await this.lexicon.listTraces({ after }, options);
      for (const trace of traces) this.authorship.add(trace);
      // An older store has been restored.
      if (revision < after) this.authorship = new Authorship();
      else if (traces.length === 0 || this.authorship.revision >= revision) return;
    }
  }
}
