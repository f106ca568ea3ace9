// Tells whether others have changed what a row changes, since the row was exported.
import { excerpt } from '@libs/platform/files/input-file';
import { CONTENT_FIELDS, type ContentField } from '@libs/wordnet/sheet/columns';
import { digestOf } from '@libs/wordnet/sheet/stamp';
import { isOvertaken } from '@libs/wordnet/synset/merge';
import { Synset } from '@proto/lexicon/v1/model';
import type { SheetProblem } from '@proto/lexicon/v1/sheet';
import { mentionsAfter, readChanges, SUBJECTS } from '../history/log';
import type { Reader } from '../storage/tables';
import { problem } from '../wording/sheet-problems';
import { contentOf } from './content';
import type { Entry } from './reading/entries';

/** The synset before the edits after a revision; an empty one if it was created since. */
async function beforeEdits(db: Reader, stored: Synset, revision: number): Promise<Synset> {
  for (const later of await mentionsAfter(db, SUBJECTS.synset(stored.id), revision)) {
    const change = (await readChanges(db, later, { synsets: [stored.id] })).at(0);
    if (change) return change.before ?? Synset.create();
  }
  return stored;
}

export async function clashOf(
  db: Reader,
  { stamp, wanted }: Entry,
  stored: Synset,
): Promise<SheetProblem | undefined> {
  if (!stamp) return undefined;
  // The stamp of another wordnet's row says nothing of this synset, but the history does.
  const base =
    stamp.wordnet === stored.wordnet
      ? undefined
      : contentOf(await beforeEdits(db, stored, stamp.revision));
  const seen = (field: ContentField): string =>
    base ? digestOf(field, base[field]) : stamp.digests[field];
  const current = contentOf(stored);
  const field = CONTENT_FIELDS.find((each) => {
    const values = wanted[each];
    return values && isOvertaken(seen(each), digestOf(each, values), digestOf(each, current[each]));
  });
  return field && problem('clash', { field, current: excerpt(current[field].join('; ')) });
}
