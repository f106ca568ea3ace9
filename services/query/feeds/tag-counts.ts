import { HydraError } from '@libs/platform/errors';
import { CatchUp } from '@libs/platform/events/catch-up';
import type { Logger } from '@libs/platform/logger';
import type { Client } from '@libs/platform/rpc/client';
import type { GetTagCountsResponse, TagCountServiceDefinition } from '@proto/annotation/v1/change';

const FIRST_TIMEOUT_MS = 20_000;
const TIMEOUT_MS = 2_000;

export type CorpusCounts = Pick<GetTagCountsResponse, 'ids' | 'counts'>;

/** Keeps the `tagged` field: how many units of the corpora have each synset and literal. */
export class TagCountFeed {
  sequence = 0;
  private counts?: Map<number, number>;
  private catchUp?: CatchUp;

  constructor(
    private readonly annotation: Client<TagCountServiceDefinition>,
    private readonly log: Logger,
  ) {}

  /** Says that the counts may have changed. */
  poke(): void {
    this.catchUp?.poke();
  }

  /** Starts following, if it has not yet. */
  follow(): CatchUp {
    const step = (signal: AbortSignal): Promise<void> => this.step(signal);
    return (this.catchUp ??= new CatchUp('Following the corpora', step, this.log));
  }

  /** The counts as they are now, or while the annotation service is away, as they last were. */
  async current(): Promise<ReadonlyMap<number, number>> {
    let cause: unknown;
    await this.follow()
      .run()
      .catch((error: unknown) => (cause = error));
    if (this.counts) return new Map(this.counts);
    const message = 'The field "tagged" needs the annotation service, which cannot be reached.';
    throw new HydraError('unavailable', message, { cause });
  }

  ofCorpus(corpus: string): Promise<CorpusCounts> {
    return this.annotation.getTagCounts({ corpus }, { timeoutMs: FIRST_TIMEOUT_MS });
  }

  async stop(): Promise<void> {
    await this.catchUp?.stop();
  }

  private async step(signal: AbortSignal): Promise<void> {
    const response = await this.annotation.getTagCounts(
      { afterSequence: this.sequence },
      { signal, timeoutMs: this.counts ? TIMEOUT_MS : FIRST_TIMEOUT_MS },
    );
    const counts = response.complete || !this.counts ? new Map<number, number>() : this.counts;
    response.ids.forEach((id, at) => {
      if (response.counts[at] > 0) counts.set(id, response.counts[at]);
      else counts.delete(id);
    });
    this.counts = counts;
    this.sequence = response.sequence;
  }
}
