// What learnt endings make of one form.
import { type ConfirmedEndings, type Endings, stemWeight } from './endings';
import { alternatingPairingsOf, type Pairing, pairingsOf } from './pairings';
import { type Lemma, LONGEST_LEMMA_ENDING, SHORTEST_STEM } from './stem-table';

/** A lemma of the wordnet, with a score of about 1 for a common regular ending. */
export interface Guess extends Lemma {
  readonly score: number;
}

/** How much of their rules' strength two endings in a row keep, and a stem that alternates. */
const CHAINED = 0.3;
const ALTERNATING = 0.2;
/** The strength of an alternation with no ending: `barn`, `børn`. */
const BARE_ALTERNATION = 0.15;
const PREFIXED = 0.5;
/** For a word that the wordnet lacks: the strength of its being its own lemma. */
const UNINFLECTED = 8;
/** A shorter lemma leaves fewer letters to chance. */
const PER_LETTER = 4;
/** What is left of a lemma that no text has. */
const UNSEEN = 0.1;

/** The score of two endings in a row: `parti`, `partier`, `partiers`. */
function chainedScore(endings: Endings, { off, on, lemma: { pos }, stemLength }: Pairing): number {
  let best = 0;
  for (let cut = 1; cut < off.length; cut++) {
    const inner = Math.min(1, endings.strength(off.slice(0, cut), on, pos));
    if (inner > 0)
      best = Math.max(best, inner * Math.min(1, endings.strength(off.slice(cut), '', pos)));
  }
  return CHAINED * best * stemWeight(stemLength);
}

function alternatingScore(endings: Endings, { off, on, lemma, stemLength }: Pairing): number {
  const strength = endings.strength(off, on, lemma.pos) + (off === '' ? BARE_ALTERNATION : 0);
  return ALTERNATING * strength * (stemLength > 3 ? 1 : 0.6);
}

function byEndings(form: string, endings: Endings, confirmed: ConfirmedEndings): Guess[] {
  return [
    ...pairingsOf(form, endings.stems).map((pairing) => ({
      ...pairing.lemma,
      score:
        Math.max(endings.score(pairing), chainedScore(endings, pairing)) + confirmed.score(pairing),
    })),
    ...alternatingPairingsOf(form, endings.stems).map((pairing) => ({
      ...pairing.lemma,
      score: alternatingScore(endings, pairing),
    })),
  ];
}

/** The lemmas that a form may have, in no order; one may come several times. */
export function guessesFor(form: string, endings: Endings, confirmed: ConfirmedEndings): Guess[] {
  const rests = endings.prefixes
    .filter((prefix) => form.startsWith(prefix) && form.length - prefix.length >= SHORTEST_STEM)
    .map((prefix) => form.slice(prefix.length));
  const prefixed = rests.flatMap((rest) => [
    ...endings.stems
      .withStem(rest)
      .filter(({ word }) => word === rest)
      .map((lemma) => ({ ...lemma, score: stemWeight(rest.length) })),
    ...byEndings(rest, endings, confirmed).map((each) => ({
      ...each,
      score: PREFIXED * each.score,
    })),
  ]);
  return [...byEndings(form, endings, confirmed), ...prefixed];
}

/** What the regular rules would make of a form, whether or not the wordnet has it. */
export function regularBases(form: string, endings: Endings): Guess[] {
  return endings.regular
    .filter(({ off }) => form.length - off.length > SHORTEST_STEM && form.endsWith(off))
    .map(({ off, on, pos }) => ({
      word: form.slice(0, form.length - off.length) + on,
      pos,
      score: endings.strength(off, on, pos),
    }));
}

/**
 * The likeliest lemma of a form that the wordnet lacks: the one that ends most like the wordnet's
 * lemmas, by the strongest rule, and above all one that `occurs` in the language's texts.
 */
export function missingLemma(
  form: string,
  endings: Endings,
  occurs: (word: string) => boolean,
): string {
  const { stems } = endings;
  const own = [...stems.partsOfSpeech].map((pos) => ({
    word: form,
    pos,
    score: UNINFLECTED,
  }));
  let [best, most] = [form, 0];
  for (const { word, pos, score } of [...own, ...regularBases(form, endings)]) {
    const alike = stems.countEnding(word.slice(-LONGEST_LEMMA_ENDING), pos) + 0.5;
    const weight =
      score *
      alike *
      PER_LETTER ** (form.length - word.length) *
      (occurs(word) || word === form ? 1 : UNSEEN);
    if (weight > most) [best, most] = [word, weight];
  }
  return best;
}
