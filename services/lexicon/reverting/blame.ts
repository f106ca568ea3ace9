import { type Details, property } from '@libs/platform/errors';
import { locateIn, sameJson } from '@libs/wordnet/synset/parts';
import type { Synset } from '@proto/lexicon/v1/model';
import { readChanges, readEntry, standingAfter, SUBJECTS } from '../history/log';
import type { Reader } from '../storage/tables';
import { WorkingCopy } from '../working-copy/working-copy';

const MOST_NAMED = 3;

/** An object's field, or the whole object if the clash is not about one. */
function valueIn(synset: Synset | undefined, id: number, field: unknown): unknown {
  const located = synset && locateIn(synset, id);
  const object = located?.note ?? located?.literal ?? located?.synset;
  return property(object, String(field)) ?? object;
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
  for (const later of await standingAfter(db, SUBJECTS.synset(synset), revision)) {
    const change = (await readChanges(db, later, { synsets: [synset] })).at(0);
    // A link to a synset is kept in another's record.
    const changed = change
      ? !sameJson(valueIn(change.before, id, field), valueIn(change.after, id, field))
      : field === 'links';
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
