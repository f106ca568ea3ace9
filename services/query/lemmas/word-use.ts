import { HydraError } from '@libs/platform/errors';
import type { Client } from '@libs/platform/rpc/client';
import { baseLanguage, withoutMarks } from '@libs/wordnet/text';
import type { WordUseServiceDefinition } from '@proto/annotation/v1/word_use';
import { Pacer } from '../pacer';
import { ConfirmedEndings } from './endings';
import { FormTable } from './form-table';

/** What the corpora show of one language's forms. Each part is the same object until it changes. */
export interface WordUse {
  readonly texts: FormTable;
  readonly pairs: FormTable;
  readonly confirmed: ConfirmedEndings;
  readonly textsStamp: number;
  readonly pairsStamp: number;
}

const FIRST_TIMEOUT_MS = 20_000;
const TIMEOUT_MS = 2_000;
/** One `WordUse` is kept for each language in use, and one more while a corpus is being evaluated. */
const MOST_KEPT = 50;

export class WordUseFeed {
  private readonly known = new Map<string, WordUse>();

  constructor(private readonly annotation: Client<WordUseServiceDefinition>) {}

  /** A language's word use as it is now, or while the annotation service is away, as it last was. */
  async current(language: string, untaughtBy: string): Promise<WordUse> {
    const key = `${baseLanguage(language)} ${untaughtBy}`;
    const empty = new FormTable(language);
    const old = this.known.get(key) ?? {
      texts: empty,
      pairs: empty,
      confirmed: new ConfirmedEndings(),
      textsStamp: 0,
      pairsStamp: 0,
    };
    const use = await this.fetch(language, untaughtBy, old).catch((error: unknown) => {
      if (HydraError.from(error).transient) return old;
      throw error;
    });
    if (this.known.size === MOST_KEPT && !this.known.has(key)) this.known.clear();
    // Of two answers that crossed, the one kept is the one that others have already learnt from.
    const kept = this.known.get(key);
    const latest = kept?.textsStamp === use.textsStamp ? { ...use, texts: kept.texts } : use;
    this.known.set(key, latest);
    return latest;
  }

  private async fetch(language: string, untaughtBy: string, old: WordUse): Promise<WordUse> {
    const { textsStamp, pairsStamp } = old;
    const answer = await this.annotation.getWordUse(
      { language, untaughtBy, textsStamp, pairsStamp },
      { timeoutMs: textsStamp ? TIMEOUT_MS : FIRST_TIMEOUT_MS },
    );
    const pacer = new Pacer();
    const texts = answer.textsStamp === textsStamp ? old.texts : new FormTable(language);
    await pacer.each(answer.texts, (form) => texts.add(form));
    const { pairs, confirmed } =
      answer.pairsStamp === pairsStamp
        ? old
        : { pairs: new FormTable(language), confirmed: new ConfirmedEndings() };
    await pacer.each(answer.pairs, (pair) => {
      pairs.add(pair);
      confirmed.add(withoutMarks(pair.form), withoutMarks(pair.lemma));
    });
    return {
      texts,
      pairs,
      confirmed,
      textsStamp: answer.textsStamp,
      pairsStamp: answer.pairsStamp,
    };
  }
}
