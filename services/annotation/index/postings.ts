// Which stretches of a block have a term. Terms are kept as hashes, so an answer may name too many
// stretches, but never too few.
import { BLOCK_SIZE } from '../storage/index-rows';

/** A block has 32 stretches, so a set of them is the bits of a number. */
export const STRETCH_SIZE = BLOCK_SIZE / 32;
export const ALL_STRETCHES = -1;

/** The terms ascending, and the stretches of each. */
export interface Postings {
  readonly terms: Int32Array;
  readonly stretches: Int32Array;
}

const SEEDS = { form: 0x811c9dc5, lemma: 0x2545f491, wording: 0x6c8e9cf5 };

/** FNV-1a. */
export function termOf(kind: keyof typeof SEEDS, text: string): number {
  let hash = SEEDS[kind] | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return hash;
}

export function stretchOf(sentenceId: number): number {
  return 1 << Math.floor((sentenceId % BLOCK_SIZE) / STRETCH_SIZE);
}

export function postingsOf(stretches: ReadonlyMap<number, number>): Postings {
  const terms = Int32Array.from(stretches.keys()).sort();
  return { terms, stretches: terms.map((term) => stretches.get(term) ?? 0) };
}

export function stretchesWith({ terms, stretches }: Postings, term: number): number {
  let [low, high] = [0, terms.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (terms[middle] < term) low = middle + 1;
    else high = middle;
  }
  return terms[low] === term ? stretches[low] : 0;
}

/** The words of a `looseKey`. Each is a term by itself, so that any run of tokens can be found. */
export function wordsOf(key: string): string[] {
  return key.split(' ').filter(Boolean);
}

/** Gives the stretches that have every word of a `looseKey`, each as one of these kinds of term. */
export function phraseFinder(
  key: string,
  kinds: readonly (keyof typeof SEEDS)[],
): (postings: Postings) => number {
  const words = wordsOf(key).map((word) => kinds.map((kind) => termOf(kind, word)));
  return (postings) => {
    let all = ALL_STRETCHES;
    for (const terms of words) {
      let any = 0;
      for (const term of terms) any |= stretchesWith(postings, term);
      all &= any;
    }
    return all;
  };
}
