import { iliKey } from '@libs/wordnet/cili';
import type { Synset } from '@proto/lexicon/v1/model';
import { KEYS } from '../storage/lookup-keys';
import type { WorkingCopy } from './working-copy';

/** The synsets that have an ILI, of one wordnet or of all. */
export async function holdersOf(
  copy: WorkingCopy,
  ili: string,
  wordnet?: string,
): Promise<Synset[]> {
  const key = iliKey(ili);
  const candidates = key ? await copy.candidates(KEYS.ili(ili), wordnet) : [];
  return candidates.filter((candidate) => iliKey(candidate.ili) === key);
}
