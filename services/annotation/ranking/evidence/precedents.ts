// Compares a word's surroundings with those in which each of its senses was met before.
import type { Bag } from '../memory/rarity';
import type { Occurrence } from '../memory/words';
import { type Clue, CLUES, readClues } from './clues';

/**
 * For each clue, the logarithm of how much more often one sense's precedents share it than the
 * other senses' would lead one to expect.
 */
export interface Resemblance {
  ratio(clue: Clue): number;
  /** The sentence's other words, summed by their weight. */
  readonly sentence: number;
  /** How alike the one closest precedent is. Unlike the rest, it is no ratio. */
  readonly closest: number;
}

/** Added to both sides of a ratio, so that one chance meeting proves little. */
const SMOOTHING = 0.7;
const NEIGHBOURS: readonly Clue[] = ['before', 'after', 'secondBefore', 'secondAfter'];
/** What each shared clue adds to the likeness of two sentences. */
const LIKENESS = Float64Array.from(CLUES, (clue) => (NEIGHBOURS.includes(clue) ? 0.12 : 0));
const SIEVE = 1023;

/** Makes a function that takes each sense's precedents. `sentence` holds the words around `target`. */
export function resemblanceTo(
  target: Occurrence,
  sentence: Bag,
): (precedents: readonly (readonly Occurrence[])[]) => Resemblance[] {
  const [own, theirs] = [new Int32Array(CLUES.length), new Int32Array(CLUES.length)];
  readClues(target, own);
  const columns = new Map(sentence.stems.map((stem, at) => [stem, at]));
  // Most words of a precedent are not in the sentence, and this says so faster than the map.
  const sieve = new Uint8Array(SIEVE + 1);
  for (const stem of sentence.stems) sieve[(stem >> 2) & SIEVE] = 1;
  const width = CLUES.length + sentence.stems.length;

  /** Adds what the precedent shares with the target to `shared`, and returns their likeness. */
  function compare(precedent: Occurrence, shared: Float64Array): number {
    const {
      first,
      wording: { stems },
    } = precedent;
    let likeness = 0;
    readClues(precedent, theirs);
    for (let at = 0; at < own.length; at++) {
      if (own[at] !== theirs[at]) continue;
      shared[at]++;
      likeness += LIKENESS[at];
    }
    for (let at = 0; at < stems.length; at++) {
      const column = sieve[(stems[at] >> 2) & SIEVE] ? columns.get(stems[at]) : undefined;
      if (column === undefined) continue;
      const nearness = 1 / (1 + Math.abs(at - first) / 6);
      shared[CLUES.length + column] += nearness;
      likeness += nearness * sentence.weights[column];
    }
    return likeness;
  }

  return (precedents) => {
    const totals = new Float64Array(width);
    let all = 0;
    const tallies = precedents.map((list) => {
      const shared = new Float64Array(width);
      let closest = 0;
      for (const precedent of list) closest = Math.max(closest, compare(precedent, shared));
      for (let column = 0; column < width; column++) totals[column] += shared[column];
      all += list.length;
      return { shared, closest, size: list.length };
    });
    return tallies.map(({ shared, closest, size }) => {
      const ratio = (column: number): number =>
        size === 0 || totals[column] === 0
          ? 0
          : Math.log((shared[column] + SMOOTHING) / ((totals[column] * size) / all + SMOOTHING));
      return {
        ratio: (clue) => ratio(CLUES.indexOf(clue)),
        sentence: sentence.weights.reduce(
          (sum, weight, at) => sum + weight * ratio(CLUES.length + at),
          0,
        ),
        closest,
      };
    });
  };
}
