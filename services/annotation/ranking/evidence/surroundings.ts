import type { Library } from '../memory/library';
import { add, type Bag, type Counts, weightsByStem } from '../memory/rarity';
import { MARGIN, type Occurrence, occurrenceOf, wordingOf } from '../memory/words';
import type { Question } from './questions';

/** The text around a unit, at several distances. */
export interface Surroundings {
  readonly target: Occurrence;
  /** The unit's own stem, which is no evidence for any of its senses. */
  readonly stem: number;
  readonly sentence: Bag;
  readonly scopes: Readonly<Record<Scope, Counts>>;
}

/**
 * `passage` is the sentences nearby, `echoes` the document's other sentences with the same word,
 * and `company` the glosses of the sentence's other words.
 */
export type Scope = 'sentence' | 'passage' | 'document' | 'echoes' | 'company';

const PASSAGE_REACH = 3;
const ECHO_REACH = 100;
const MAX_ECHOES = 30;
/** In tokens: more than a real sentence has, and beyond it a word would hardly count. */
const COMPANY_REACH = 300;

function addAround(counts: Counts, stems: readonly number[], centre: number): void {
  stems.forEach((stem, at) => add(counts, stem, (6 / (3 + Math.abs(at - centre))) ** 2));
}

export function surroundingsOf(question: Question, library: Library): Surroundings {
  const { sentence, lemma } = question.unit;
  const target = occurrenceOf(wordingOf(sentence.tokens), question.indices);
  const stem = target.wording.stems[target.first];
  const passages = library.passages(sentence.documentId);
  const within = (reach: number): typeof passages =>
    passages.slice(Math.max(0, sentence.index - reach), sentence.index + reach + 1);

  function bag(count: (counts: Counts) => void): Bag {
    const counts: Counts = new Map();
    count(counts);
    counts.delete(stem);
    return library.rarity.weigh(counts);
  }

  const near = bag((counts) => addAround(counts, target.wording.stems, target.first));
  const passage = bag((counts) => {
    within(PASSAGE_REACH).forEach(({ stems }) => stems.forEach((each) => add(counts, each)));
  });
  const echoes = bag((counts) => {
    within(ECHO_REACH)
      .filter(({ stems, index }) => index !== sentence.index && stems.includes(stem))
      .slice(0, MAX_ECHOES)
      .forEach(({ stems }) => addAround(counts, stems, stems.indexOf(stem)));
  });
  const company = bag((counts) => {
    for (const { entry, share, index, lemma: other } of question.company) {
      const away = Math.abs(index + MARGIN - target.first);
      if (away > COMPANY_REACH || other === lemma || question.indices.includes(index)) continue;
      const weight = share / (1 + away / 3);
      for (const each of entry.stems) add(counts, each, weight);
    }
  });
  const scopes = {
    sentence: weightsByStem(near),
    passage: weightsByStem(passage),
    document: library.topic(sentence.documentId).weights,
    echoes: weightsByStem(echoes),
    company: weightsByStem(company),
  };
  return { target, stem, sentence: near, scopes };
}
