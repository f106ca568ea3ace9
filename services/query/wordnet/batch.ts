import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import type { SynsetNames } from './synset-names';

/** What each method of `WordnetService` works with. */
export interface Batch {
  readonly snapshot: Snapshot;
  readonly names: SynsetNames;
  readonly pacer: Pacer;
}

/** The synsets of some names, with 0 for an unknown one. */
export function findAll({ names, pacer }: Batch, texts: readonly string[]): Promise<number[]> {
  return pacer.map(texts, (text) => names.find(text));
}

/** A result for each name: what `answer` makes of its synset, or else an error. */
export function eachSynset<Result>(
  { names, pacer }: Batch,
  texts: readonly string[],
  answer: (synset: number) => Result,
): Promise<(Result | { error: string })[]> {
  return pacer.map(texts, (text) => {
    const synset = names.find(text);
    return synset === 0 ? { error: names.unknown(text) } : answer(synset);
  });
}
