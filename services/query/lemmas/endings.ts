// Learns a language's inflection from nothing but its lemmas and some of its forms. A rule is an
// exchange of endings in one part of speech. Its strength is the share of the lemmas that it fits
// whose form it was seen with, scaled so that the commonest rules have about 1.
import type { Pacer } from '../pacer';
import { type Exchange, exchangeOf, type Pairing, pairingsOf } from './pairings';
import type { StemTable } from './stem-table';

interface Rule extends Exchange {
  readonly pos: string;
  /** How many distinct forms it explains; a form that several rules fit is shared among them. */
  readonly count: number;
}

/** A form to learn from, with its lemmas if a dictionary or a treebank knows them. */
export interface Sample {
  readonly form: string;
  readonly lemmas?: readonly string[];
}

const ROUNDS = 3;
/** Any two words may look alike once, and no form is evidence for itself. */
const CHANCE_COUNT = 1;
/** A rule with less than this is forgotten. */
const LEAST_COUNT = 0.07;
/** Keeps the commonest rules of a short text from looking as sure as those of a long one. */
const UNSEEN_FORMS = 15;
/** Keeps a rule that few lemmas fit from looking strong. */
const UNSEEN_LEMMAS = 40;
/** The weight, while learning, of a form's being none of the lemmas. */
const NO_LEMMA = 0.05;
const COMMONEST_RULES = 5;
const MOST_REGULAR_RULES = 150;
const REGULAR_COUNT = 3;
const REGULAR_STRENGTH = 0.1;
/** A shorter stem proves too little to learn from. */
const TELLING_STEM = 3;
const LONGEST_PREFIX = 3;
/** A prefix inflects, and does not derive, if it is seen this often beside the commonest ending. */
const PREFIX_SHARE = 0.35;
const PREFIX_COUNT = 5;

const keyOf = (off: string, on: string, pos: string): string => `${off} ${on} ${pos}`;

/** How much less a pairing says, the less of the word it keeps. */
export function stemWeight(length: number): number {
  return length < 3 ? 0.3 : length === 3 ? 0.7 : 1;
}

/** Before anything is learnt: short endings are likelier, and a lemma is seldom longer than its form. */
function priorOf({ off, on, stemLength }: Pairing): number {
  return (
    0.12 * 0.5 ** Math.max(0, off.length - 1) * 0.25 ** on.length * Math.max(1, stemLength / 4)
  );
}

export class Endings {
  private readonly scale: number;
  /** The starts that inflect words, such as the articles of Hebrew and Arabic. */
  readonly prefixes: readonly string[];
  /** The rules that are strong enough to apply to words that the wordnet lacks. */
  readonly regular: readonly Rule[];

  constructor(
    readonly stems: StemTable,
    private readonly rules: ReadonlyMap<string, Rule> = new Map(),
    private readonly prefixCounts: ReadonlyMap<string, number> = new Map(),
  ) {
    const commonest = [...rules.values()].sort((a, b) => b.count - a.count);
    let [forms, lemmas] = [0, 0];
    for (const { on, pos, count } of commonest.slice(0, COMMONEST_RULES)) {
      forms += count;
      lemmas += stems.countEnding(on, pos) + UNSEEN_LEMMAS;
    }
    this.scale = lemmas / (forms + UNSEEN_FORMS);
    const least = Math.max(PREFIX_COUNT, PREFIX_SHARE * (commonest.at(0)?.count ?? 0));
    this.prefixes = [...prefixCounts].filter(([, count]) => count >= least).map(([each]) => each);
    this.regular = commonest
      .slice(0, MOST_REGULAR_RULES)
      .filter(
        ({ off, on, pos, count }) =>
          count >= REGULAR_COUNT && this.strength(off, on, pos) >= REGULAR_STRENGTH,
      );
  }

  strength(off: string, on: string, pos: string): number {
    const count = (this.rules.get(keyOf(off, on, pos))?.count ?? 0) - CHANCE_COUNT;
    if (count <= 0) return 0;
    const share = count / (this.stems.countEnding(on, pos) + UNSEEN_LEMMAS);
    // A long ending on the lemma more often marks a derived word than a paradigm.
    return this.scale * share * 0.5 ** Math.max(0, on.length - 1);
  }

  score(pairing: Pairing): number {
    const { off, on, lemma, stemLength } = pairing;
    return (this.strength(off, on, lemma.pos) + priorOf(pairing)) * stemWeight(stemLength);
  }

  /**
   * These endings with those of more forms. Each round shares every form among its pairings by the
   * last round's strengths, so rules that only ever fit beside a better one fade.
   */
  async learn(samples: Iterable<Sample>, pacer: Pacer): Promise<Endings> {
    const { stems } = this;
    const prefixCounts = new Map(this.prefixCounts);
    const cases: { pairings: Pairing[]; doubt: number }[] = [];
    await pacer.each(samples, ({ form, lemmas }) => {
      if (!lemmas && stems.has(form)) return;
      const pairings = pairingsOf(form, stems).filter(
        ({ lemma }) => lemmas?.includes(lemma.word) ?? true,
      );
      if (pairings.length > 0) cases.push({ pairings, doubt: lemmas ? 0 : NO_LEMMA });
      for (
        let length = 1;
        length <= Math.min(LONGEST_PREFIX, form.length - TELLING_STEM);
        length++
      ) {
        const prefix = form.slice(0, length);
        if (stems.has(form.slice(length)))
          prefixCounts.set(prefix, (prefixCounts.get(prefix) ?? 0) + 1);
      }
    });
    let learnt: Endings | undefined;
    for (let round = 0; round <= ROUNDS; round++) {
      const rules = new Map(this.rules);
      await pacer.each(cases, ({ pairings, doubt }) => {
        const scores = pairings.map((pairing) => learnt?.score(pairing) ?? 1);
        const total = learnt ? scores.reduce((sum, score) => sum + score, doubt) : 1;
        for (const [at, { off, on, lemma, stemLength }] of pairings.entries()) {
          if (stemLength < TELLING_STEM) continue;
          const key = keyOf(off, on, lemma.pos);
          const count = (rules.get(key)?.count ?? 0) + scores[at] / total;
          rules.set(key, { off, on, pos: lemma.pos, count });
        }
      });
      for (const [key, { count }] of rules) if (count < LEAST_COUNT) rules.delete(key);
      learnt = new Endings(stems, rules, prefixCounts);
    }
    return learnt ?? this;
  }
}

/** The exchanges of endings that people have confirmed. One such pair is worth many that look alike. */
export class ConfirmedEndings {
  private readonly counts = new Map<string, number>();

  add(form: string, lemma: string): void {
    const { off, on } = exchangeOf(form, lemma);
    this.counts.set(keyOf(off, on, ''), (this.counts.get(keyOf(off, on, '')) ?? 0) + 1);
  }

  score({ off, on, stemLength }: Pairing): number {
    const count = this.counts.get(keyOf(off, on, '')) ?? 0;
    return (stemWeight(stemLength) * 0.6 * count) / (count + 2);
  }
}
