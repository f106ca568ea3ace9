// What was deleted may have been made again since, as from a draft that was open at the time. To
// bring the first one back as well would leave two objects with one ILI or sense key.
import { iliKey } from '@libs/wordnet/cili';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import type { Literal, Synset } from '@proto/lexicon/v1/model';
import { KEYS } from '../storage/lookup-keys';
import { objectLabel, quoted, synsetLabel } from '../wording/labels';
import { clash } from '../wording/refusals';
import type { Precedent } from '../working-copy/rules';
import type { WorkingCopy } from '../working-copy/working-copy';

/** Refuses a revert that brings back a twin. Two that were twins before may be so again. */
export async function refuseTwins(
  copy: WorkingCopy,
  changes: readonly SynsetChange[],
  precedent: Precedent,
): Promise<void> {
  const present = new Set(changes.flatMap(({ before }) => before?.literals ?? []).map(idOf));
  for (const { before, after } of changes) {
    if (!after) continue;
    if (!before) await refuseTwinSynset(copy, after, precedent);
    for (const literal of after.literals) {
      if (literal.key && !present.has(literal.id)) {
        await refuseTwinLiteral(copy, after.wordnet, literal, precedent);
      }
    }
  }
}

function idOf({ id }: Literal): number {
  return id;
}

async function refuseTwinSynset(
  copy: WorkingCopy,
  { id, ili, wordnet }: Synset,
  precedent: Precedent,
): Promise<void> {
  const key = iliKey(ili);
  if (!key) return;
  for (const other of await copy.candidates(KEYS.ili(ili), wordnet)) {
    if (other.id === id || iliKey(other.ili) !== key) continue;
    if (iliKey((await precedent(other.id))?.ili ?? '') === key) continue;
    const message = `${synsetLabel(other)} has taken the ILI ${quoted(ili)} since.`;
    throw clash(message, other.id, 'ili', other.ili);
  }
}

async function refuseTwinLiteral(
  copy: WorkingCopy,
  wordnet: string,
  { id, key }: Literal,
  precedent: Precedent,
): Promise<void> {
  for (const synset of await copy.candidates(KEYS.senseKey(key), wordnet)) {
    const literal = synset.literals.find((other) => other.key === key && other.id !== id);
    if (!literal) continue;
    const earlier = (await precedent(synset.id))?.literals ?? [];
    if (earlier.some((other) => other.id === literal.id && other.key === key)) continue;
    const message = `${objectLabel({ synset, literal })} has taken the sense key ${quoted(key)} since.`;
    throw clash(message, literal.id, 'key', key);
  }
}
