import { compareText } from '@libs/wordnet/text';
import { distance } from 'fastest-levenshtein';
import type { Pacer } from '../pacer';
import type { Vocabulary } from './vocabulary';

const MAX_NEAR_WORDS = 8;
const MAX_WORD_LENGTH = 64;

function swaps(word: string): Set<string> {
  const swapped = new Set<string>();
  for (let at = 1; at < word.length; at++) {
    swapped.add(word.slice(0, at - 1) + word[at] + word[at - 1] + word.slice(at + 1));
  }
  return swapped;
}

/** The words with the fewest edits from this one: two at most, and one for a short word. */
export async function nearWords(
  vocabulary: Vocabulary,
  word: string,
  pacer: Pacer,
): Promise<string[]> {
  if (word.length < 3 || word.length > MAX_WORD_LENGTH) return [];
  const { values } = vocabulary.words;
  const exists = (value: string): boolean => vocabulary.exactly(value).length > 0;
  const swapped = [...swaps(word)].filter(exists);
  let allowed = word.length < 5 || swapped.length > 0 ? 1 : 2;
  let nearest: string[] = [];
  await pacer.ranges(values.length, (start, end) => {
    for (let code = start; code < end; code++) {
      const value = values.at(code);
      if (Math.abs(value.length - word.length) > allowed) continue;
      const edits = distance(word, value);
      if (edits > allowed || !exists(value)) continue;
      if (edits < allowed) [allowed, nearest] = [edits, []];
      nearest.push(value);
    }
  });
  // People seldom mistype the first letter.
  const strays = (value: string): number => Number(value[0] !== word[0]);
  nearest.sort((a, b) => strays(a) - strays(b) || compareText(a, b));
  return [...swapped, ...nearest].slice(0, MAX_NEAR_WORDS);
}

/** Words that start with a folded prefix, the shortest first, as literals spell them. */
export async function completeWord(
  vocabulary: Vocabulary,
  prefix: string,
  limit: number,
  pacer: Pacer,
): Promise<string[]> {
  if (!prefix) return [];
  const { words } = vocabulary;
  const codes = await words.values.containing([prefix], pacer);
  const order = (a: string, b: string): number => a.length - b.length || compareText(a, b);
  const best: string[] = [];
  await pacer.ranges(codes.length, (start, end) => {
    for (let at = start; at < end; at++) {
      const word = words.values.at(codes.items[at]);
      if (!word.startsWith(prefix)) continue;
      const place = best.findLastIndex((other) => order(other, word) < 0) + 1;
      if (place === limit || vocabulary.exactly(word).length === 0) continue;
      best.splice(place, 0, word);
      best.length = Math.min(best.length, limit);
    }
  });
  return best.map((word) => vocabulary.spelling(word) ?? word);
}
