import { iliKey } from '@libs/wordnet/cili';
import { retiredIlis } from '@libs/wordnet/retired-names';
import type { Synset } from '@proto/lexicon/v1/model';
import { KEYS } from '../storage/lookup-keys';
import type { WorkingCopy } from './working-copy';

/** A synset's own ILI, then its retired ones. */
export function ilisOf(synset: Synset): string[] {
  return [synset.ili, ...retiredIlis(synset)].filter(iliKey);
}

/**
 * The synsets that an ILI leads to, of one wordnet or of all: those that go by it, and in a wordnet
 * where none does, those that have it as a retired one.
 */
export async function holdersOf(
  copy: WorkingCopy,
  ili: string,
  wordnet?: string,
): Promise<Synset[]> {
  const key = iliKey(ili);
  const candidates = key ? await copy.candidates(KEYS.ili(ili), wordnet) : [];
  const own = candidates.filter((each) => iliKey(each.ili) === key);
  const inUse = new Set(own.map((each) => each.wordnet));
  const heirs = candidates.filter(
    (each) => !inUse.has(each.wordnet) && retiredIlis(each).map(iliKey).includes(key),
  );
  return [...own, ...heirs];
}

/** The synsets of a wordnet that some ILI leads to which also leads to this one. */
export async function equivalentsOf(
  copy: WorkingCopy,
  synset: Synset,
  wordnet: string,
): Promise<Synset[]> {
  const equivalents = new Set<Synset>();
  for (const ili of ilisOf(synset)) {
    const leadsHere =
      ili === synset.ili || (await holdersOf(copy, ili, synset.wordnet)).includes(synset);
    for (const each of leadsHere ? await holdersOf(copy, ili, wordnet) : []) equivalents.add(each);
  }
  return [...equivalents];
}
