import type { Details } from '@libs/platform/errors';
import { compare } from '@libs/wordnet/synset/compare';
import { findPart } from '@libs/wordnet/synset/parts';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import { readChanges, readEntry, inEffectAfter, SUBJECTS } from '../history/log';
import type { Reader } from '../storage/tables';
import { WorkingCopy } from '../working-copy/working-copy';

const MOST_NAMED = 3;

/** Whether a change touched that field of an object, or any of it if it has no such field. */
function touches({ before, after }: SynsetChange, id: number, field: string): boolean {
  const [was, is] = [before, after].map((synset) => synset && findPart(synset, id));
  if (!was || !is) return was !== is;
  const differences = compare(was, is);
  if (!(field in was)) return differences.length > 0;
  return differences.some((each) => each.id === id && each.field === field);
}

/** From the details of a clash: the synset that is in the way, and who has changed it since. */
export async function blame(
  db: Reader,
  revision: number,
  { id, field }: Details = {},
): Promise<{ synset?: number; advice: string }> {
  if (typeof id !== 'number') return { advice: '' };
  const synset = (await (await WorkingCopy.open(db)).find(id))?.synset.id ?? id;
  const culprits: number[] = [];
  for (const later of await inEffectAfter(db, SUBJECTS.synset(synset), revision)) {
    const change = (await readChanges(db, later, { synsets: [synset] })).at(0);
    // A link to a synset is kept in another's record.
    const changed = change ? touches(change, id, String(field)) : field === 'links';
    if (changed) culprits.push(later);
  }
  if (culprits.length === 0) return { advice: '' };
  const named: string[] = [];
  for (const each of culprits.slice(-MOST_NAMED)) {
    named.push(`revision ${each} by ${(await readEntry(db, each)).head.author}`);
  }
  const others = culprits.length > named.length ? ', among others' : '';
  return { synset, advice: ` See ${named.join(', ')}${others}.` };
}
