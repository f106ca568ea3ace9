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
        await refuseTwinLiteral(copy, after, literal, precedent);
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

/** Keys have no index, so a twin is looked for in the literal's synset and under its word. */
async function refuseTwinLiteral(
  copy: WorkingCopy,
  own: Synset,
  { id, key, word }: Literal,
  precedent: Precedent,
): Promise<void> {
  for (const synset of [own, ...(await copy.candidates(KEYS.word(word), own.wordnet))]) {
    const literal = synset.literals.find((other) => other.key === key && other.id !== id);
    if (!literal) continue;
    const earlier = (await precedent(synset.id))?.literals ?? [];
    if (earlier.some((other) => other.id === literal.id && other.key === key)) continue;
    const message = `${objectLabel({ synset, literal })} has taken the sense key ${quoted(key)} since.`;
    throw clash(message, literal.id, 'key', key);
  }
}
