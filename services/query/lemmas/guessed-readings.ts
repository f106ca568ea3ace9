// Turns guesses into readings with a likelihood, and keeps the few that are worth showing.
import { compareText, resembles, sharedStart, withoutMarks } from '@libs/wordnet/text';
import { Match } from '@proto/query/v1/summary';
import { Kind } from '../graph/records/record-log';
import type { Vocabulary } from '../words/vocabulary';
import type { Guess } from './guesses';
import { literalsOf, OTHER_POS, read, type Reading } from './readings';

/** Guesses fill a list up to this many lemmas. */
export const MOST_LEMMAS = 3;
/** The likelihood of a word that is only related to the form, as a part of a compound is. */
export const LOOSE = 0.45;
/** A guess with this score is as likely right as not. */
const EVEN_SCORE = 0.15;
const LEAST_SCORE = 0.025;
/** What a sure lemma weighs against guesses. */
const SURE_SCORE = 3;
/** How many times less likely a guess is if the form is known, and not with that lemma. */
const DISTRUST = 3;
/** A guess is dropped beside a sure lemma, or a better guess, that is this many times likelier. */
const OUTWEIGHED = 50;

/** What speaks against any guess. */
export interface Rivals {
  /** The form has a lemma that the wordnet has. */
  readonly sure: boolean;
  /** A file or a person has given it a lemma. */
  readonly known: boolean;
}

export function guessedReadings(
  vocabulary: Vocabulary,
  guesses: readonly Guess[],
  { sure, known }: Rivals,
): Reading[] {
  const scores = new Map<number, number>();
  const best = new Map<string, number>();
  for (const { word, pos, score } of guesses) {
    if (score < LEAST_SCORE / 3) continue;
    const literals = literalsOf(vocabulary, word);
    const fitting = literals.filter((literal) => vocabulary.snapshot.posOf(literal) === pos);
    // A word with more senses is a commoner one.
    const weight = score * fitting.length ** 0.3;
    if (weight < LEAST_SCORE) continue;
    best.set(word, Math.max(weight, best.get(word) ?? 0));
    for (const literal of literals) {
      const own = fitting.includes(literal) ? weight : weight * OTHER_POS;
      scores.set(literal, Math.max(own, scores.get(literal) ?? 0));
    }
  }
  const others = (known ? DISTRUST : 1) * (EVEN_SCORE + (sure ? SURE_SCORE : 0));
  const total = [...best.values()].reduce((sum, score) => sum + score, others);
  return [...scores].flatMap(([literal, score]) =>
    read([literal], Match.GUESSED_BASE_FORM, score / total),
  );
}

/** For a synset that someone chose as it is: the senses of its word that is most like the form. */
export function chosenReadings(vocabulary: Vocabulary, synsetId: number, key: string): Reading[] {
  const { snapshot } = vocabulary;
  const synset = snapshot.nodeOf(synsetId);
  if (synset === 0 || snapshot.wordnetOf(synset) !== vocabulary.wordnet) return [];
  const words = snapshot.parts(synset, Kind.LITERAL).map((literal) => vocabulary.keyOf(literal));
  const [word] = words.sort((a, b) => sharedStart(b, key) - sharedStart(a, key));
  if (!word) return [];
  // A word that is not like the form is more likely a synonym, which the wordnet may still lack.
  return read(
    vocabulary.exactly(word),
    Match.GUESSED_BASE_FORM,
    resembles(key, word) ? 0.9 : LOOSE,
  );
}

export function withGuesses(
  vocabulary: Vocabulary,
  sure: readonly Reading[],
  guesses: readonly Reading[],
): Reading[] {
  if (guesses.length === 0) return [...sure];
  const wordOf = ({ literal }: Reading): string => withoutMarks(vocabulary.keyOf(literal));
  const known = new Set(sure.map(wordOf));
  const fresh = guesses
    .map((reading) => ({ reading, word: wordOf(reading) }))
    .filter(({ word }) => !known.has(word))
    .sort((a, b) => b.reading.likelihood - a.reading.likelihood || compareText(a.word, b.word));
  const best = sure.length > 0 ? 1 : (fresh.at(0)?.reading.likelihood ?? 0);
  const likely = fresh.filter(({ reading }) => reading.likelihood * OUTWEIGHED >= best);
  const room = Math.max(0, MOST_LEMMAS - known.size);
  const kept = [...new Set(likely.map(({ word }) => word))].slice(0, room);
  return [
    ...sure,
    ...fresh.filter(({ word }) => kept.includes(word)).map(({ reading }) => reading),
  ];
}
