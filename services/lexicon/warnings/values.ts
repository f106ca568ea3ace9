import type { Synset } from '@proto/lexicon/v1/model';
import { synsetLabel } from '../wording/labels';

/** The values of a warning that concerns a synset and another one, which a page may link to. */
export function takenBy(
  synset: Synset,
  other: Synset,
): Record<'synset' | 'other' | 'other_id', string> {
  return { synset: synsetLabel(synset), other: synsetLabel(other), other_id: String(other.id) };
}
