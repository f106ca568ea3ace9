import type { Sentence, Token } from '@proto/annotation/v1/model';
import type { RawScores } from '@proto/annotation/v1/suggestion';
import type { Candidate } from '@proto/query/v1/sense';
import type { Analysis } from '../analysis/analysis';
import { looseKey, lookUp } from '../analysis/lookup';
import { CONTENT_POS } from '../analysis/tags';
import type { Offer } from '../candidates/offers';
import { answersOf } from './evaluation';

/** A sentence of a corpus, and what its plain text is cut into. */
export interface Pair {
  readonly gold: Sentence;
  readonly plain: readonly Sentence[];
}

/** A stretch of a sentence, counted in characters that are no space. */
type Stretch = readonly [start: number, end: number];

/** Names have a noun's part of speech, and their file's own tag in `extra`. */
const NAME_TAG = /PROPN|"NNPS?"/;

function stretchesOf(sentences: readonly Sentence[]): [Sentence, Map<number, Stretch>][] {
  let at = 0;
  const stretch = (form: string): Stretch => [at, (at += form.replace(/[\s_]/g, '').length)];
  return sentences.map((sentence) => [
    sentence,
    new Map(sentence.tokens.map(({ id, form }) => [id, stretch(form)])),
  ]);
}

/** Gives the offers of the plain units that overlap tokens of the corpus's sentence. */
function aligned(
  { gold, plain }: Pair,
  all: readonly Offer[],
): (tokenIds: readonly number[]) => Offer[] {
  const stretches = new Map([...stretchesOf([gold]), ...stretchesOf(plain)]);
  const of = (sentence: Sentence, tokenIds: readonly number[]): Stretch[] =>
    tokenIds.map((id) => stretches.get(sentence)?.get(id) ?? [0, 0]);
  const offers = all.filter(({ sentence }) => plain.includes(sentence));
  return (tokenIds) =>
    offers.filter(({ sentence, unit }) =>
      of(sentence, unit.tokenIds).some(([start, end]) =>
        of(gold, tokenIds).some(([from, to]) => start < to && from < end),
      ),
    );
}

/** Compares what plain text was offered with the lemmas and senses that its corpus has. */
export class RawScorer {
  private readonly counts = {
    words: 0,
    offered: 0,
    first: 0,
    missing: 0,
    misled: 0,
    units: 0,
    top1: 0,
    top3: 0,
  };

  constructor(private readonly analysis: Analysis) {}

  async add(pairs: readonly Pair[], offers: readonly Offer[]): Promise<void> {
    const words = pairs.flatMap(({ gold }) =>
      gold.tokens
        .filter(({ lemma, pos, extra }) => lemma && CONTENT_POS.has(pos) && !NAME_TAG.test(extra))
        .map((token) => ({ token, sentence: gold, unit: { tokenIds: [token.id] } })),
    );
    const { entries } = await lookUp(this.analysis, words);
    for (const pair of pairs) {
      const over = aligned(pair, offers);
      for (const { sentence, token, candidates, others } of entries) {
        if (sentence === pair.gold)
          this.addWord(token, [...candidates, ...others], over([token.id]));
      }
      for (const unit of pair.gold.units) this.addUnit(answersOf(unit), over(unit.tokenIds));
    }
  }

  /** The scores, unless there was nothing to compare with. */
  get scores(): RawScores | undefined {
    const { words, offered, first, missing, misled, units, top1, top3 } = this.counts;
    if (words + units === 0) return undefined;
    return {
      words,
      lemmaOffered: offered / words || 0,
      lemmaFirst: first / words || 0,
      missingWords: missing,
      misled: misled / missing || 0,
      units,
      sense: units > 0 ? { top1: top1 / units, top3: top3 / units } : undefined,
    };
  }

  /** `senses` are those that the token has when its lemma is given. */
  private addWord(
    { lemma, pos }: Token,
    senses: readonly Candidate[],
    offers: readonly Offer[],
  ): void {
    const keyOf = (word: string): string => looseKey(word, this.analysis.language);
    const key = keyOf(lemma);
    const isOwn = (sense: Candidate): boolean => keyOf(sense.word) === key && sense.pos === pos;
    const isRight = (sense: Candidate): boolean => {
      const parts = keyOf(sense.word).split(/[ -]/);
      return isOwn(sense) || (parts.length > 1 && parts.includes(key));
    };
    const { counts } = this;
    if (senses.some(isOwn)) {
      counts.words++;
      if (offers.some(({ candidates }) => candidates.some(isRight))) counts.offered++;
      if (offers.some(({ candidates }) => candidates.slice(0, 1).some(isRight))) counts.first++;
    } else if (senses.every(({ guess }) => guess)) {
      counts.missing++;
      if (offers.some(({ candidates }) => candidates.some(({ guess }) => guess))) counts.misled++;
    }
  }

  private addUnit(answers: readonly number[], offers: readonly Offer[]): void {
    if (answers.length === 0) return;
    const within = (top: number): boolean =>
      offers.some(({ candidates }) =>
        candidates.slice(0, top).some(({ synsetId }) => answers.includes(synsetId)),
      );
    this.counts.units++;
    if (within(1)) this.counts.top1++;
    if (within(3)) this.counts.top3++;
  }
}
