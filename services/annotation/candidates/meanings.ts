// How long a ranking waits for the encoder, and what it does without it.
import { setTimeout as sleep } from 'node:timers/promises';
import { batches } from '@libs/platform/database/bulk';
import { mapPausing } from '@libs/platform/pause';
import type { Evidence } from '../ranking/evidence/features';
import { type Comparison, comparisonFor } from '../ranking/evidence/comparison';
import { type Meanings, NO_MEANINGS, withMeaning } from '../ranking/evidence/meaning';
import { type Encoder, FIRST_PAUSE_MS } from '../encoder/encoder';
import type { Urgency, Vectors } from '../encoder/vectors/vectors';

const AT_ONCE = 200;

const fallback = (evidence: Evidence): Evidence => ({ ...evidence, fallback: true });

/** Resolves as the work does, or with nothing once the signal has fired. */
function until<Result>(signal: AbortSignal, work: Promise<Result>): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const stop = (): void => resolve(undefined);
    if (signal.aborted) stop();
    signal.addEventListener('abort', stop);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
  });
}

/**
 * For a person: it adds the meanings that are ready, and orders the others. Only the first unit is
 * waited for, and only for `waitMs`.
 */
export function promptMeanings(encoder: Encoder, urgency: Urgency, waitMs = 0): Meanings {
  const deadline = waitMs > 0 ? AbortSignal.timeout(waitMs) : AbortSignal.abort();
  return async (asked) => {
    const instance = await encoder.instance();
    if (!instance) return NO_MEANINGS(asked);
    const vectors = instance.vectors ?? (await until(deadline, instance.started));
    if (!vectors || instance.failure) return asked.map(({ evidence }) => fallback(evidence));
    const comparisons = await mapPausing(asked, comparisonFor);
    // A failure shows in the encoder's status.
    const order = (some: Comparison[], how: Urgency): Promise<void> =>
      vectors
        .make(
          some.flatMap(({ texts }) => texts),
          { urgency: how },
        )
        .catch(() => undefined);
    const first = order(comparisons.slice(0, 1), urgency);
    void order(comparisons.slice(1, AT_ONCE), 'ahead');
    await until(deadline, first);
    return mapPausing(comparisons, (each) => withMeaning(each, vectors) ?? fallback(each.evidence));
  };
}

/** For a job or a program: it waits for the encoder, and can tell afterwards if it had to do without. */
export class PatientMeanings {
  private readonly signal: AbortSignal;
  private asked = 0;
  private missed = 0;
  private cause = '';
  private restarted = false;

  /** With `unstored`, the units' own sentences are in no corpus and leave no trace on the disk. */
  constructor(
    private readonly encoder: Encoder,
    private readonly cancelled: AbortSignal,
    private readonly options: { unstored?: boolean; waitMs?: number } = {},
  ) {
    const { waitMs } = options;
    const ending = new AbortController();
    if (waitMs) setTimeout(() => ending.abort(), waitMs).unref();
    cancelled.addEventListener('abort', () => ending.abort());
    this.signal = ending.signal;
  }

  /** Empty unless a model is installed and some unit was ranked without it. */
  get warning(): string {
    if (this.missed === 0) return '';
    const [missed, asked] = [this.missed, this.asked].map((count) => count.toLocaleString('en'));
    const which = missed === asked ? '' : ` for ${missed} of ${asked} rankings`;
    return `The plain ranking answered${which}, because ${this.cause}.`;
  }

  readonly add: Meanings = async (asked) => {
    if (asked.length === 0 || !(await this.encoder.instance())) return NO_MEANINGS(asked);
    const comparisons = await mapPausing(asked, comparisonFor);
    const results: Evidence[] = [];
    // A few at a time, so that the vectors that are held only in memory are still there.
    for (const some of batches(comparisons, AT_ONCE)) {
      let evidence = await this.compare(some);
      // A vector that was damaged on the disk is missed only when it is read.
      if (evidence.includes(undefined) && (await this.mayTryAgain()))
        evidence = await this.compare(some);
      results.push(...evidence.map((each, at) => each ?? fallback(some[at].evidence)));
    }
    this.cancelled.throwIfAborted();
    this.asked += asked.length;
    this.missed += results.filter((each) => each.fallback).length;
    return results;
  };

  private async compare(comparisons: readonly Comparison[]): Promise<(Evidence | undefined)[]> {
    const vectors = await this.vectorsFor(comparisons);
    return mapPausing(comparisons, (each) => vectors && withMeaning(each, vectors));
  }

  private async vectorsFor(comparisons: readonly Comparison[]): Promise<Vectors | undefined> {
    const { signal } = this;
    const instance = await this.encoder.instance();
    const vectors = instance && (instance.vectors ?? (await until(signal, instance.started)));
    const own = this.options.unstored ? comparisons.flatMap(({ ownTexts }) => ownTexts) : [];
    const order = { urgency: 'job', signal, unstored: new Set(own.map(({ key }) => key)) } as const;
    await vectors
      ?.make(
        comparisons.flatMap(({ texts }) => texts),
        order,
      )
      .catch(() => undefined);
    const failure = instance?.failure?.cause.message.replace(/\.$/, '');
    if (failure) this.cause = `the encoder has failed: ${failure}`;
    else this.cause ||= 'the encoder was not ready in time';
    return vectors;
  }

  /** Waits once for an encoder that has failed to be started again. */
  private async mayTryAgain(): Promise<boolean> {
    if (!(await this.encoder.instance())?.failure) return !this.signal.aborted;
    if (this.restarted) return false;
    this.restarted = true;
    await until(this.signal, sleep(FIRST_PAUSE_MS + 100));
    return !this.signal.aborted;
  }
}
