import { Match } from '@proto/query/v1/summary';
import type { Vocabulary } from '../words/vocabulary';

/** A literal that a form may stand for. */
export interface Reading {
  readonly literal: number;
  readonly match: Match;
  /** How likely the form stands for the literal, from 0 to 1. */
  readonly likelihood: number;
}

/** What is left of a lemma's likelihood in a part of speech that its form does not fit. */
export const OTHER_POS = 0.1;

/** Running text and wordnets differ in their apostrophes, hyphens and final stops. */
function respellings(word: string): string[] {
  const straight = word
    .replace(/[’ʼ]/g, "'")
    .replace(/[‐‑]/g, '-')
    .replace(/[\u00ad\u2060]/g, '');
  const spellings = new Set([
    straight,
    straight.replaceAll('-', ' '),
    straight.replaceAll(' ', '-'),
    straight.replace(/[ -]/g, ''),
    straight.replace(/\.$/, ''),
  ]);
  spellings.delete(word);
  return [...spellings];
}

export function read(literals: readonly number[], match: Match, likelihood = 1): Reading[] {
  return literals.map((literal) => ({ literal, match, likelihood }));
}

export function isGuess({ match }: Reading): boolean {
  return match === Match.GUESSED_BASE_FORM;
}

/** The literals that are this very word, or else that differ from it only in their marks. */
export function spelled(vocabulary: Vocabulary, key: string): Reading[] {
  const exact = vocabulary.exactly(key);
  return exact.length > 0
    ? read(exact, Match.EXACT)
    : read(vocabulary.withoutMarks(key), Match.WITHOUT_MARKS);
}

export function respelled(vocabulary: Vocabulary, key: string): Reading[] {
  const literals = respellings(key).flatMap((each) => [
    ...vocabulary.exactly(each),
    ...vocabulary.inflectedAs(each),
  ]);
  return read(literals, Match.NEAR_SPELLING);
}

export function literalsOf(vocabulary: Vocabulary, word: string): number[] {
  return spelled(vocabulary, word).map(({ literal }) => literal);
}
