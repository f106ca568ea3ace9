import { sql } from 'kysely';
import type { StoredSentence } from '../model/sentence';
import type { Db } from './tables';

/** A history grows without end, so an undo looks back only so many entries, and characters of them. */
const MOST_ENTRIES = 1_000;
const MOST_CHARACTERS = 1_000_000;

/** What the latest changes have removed from a sentence in its layer, the latest last. */
export async function recentlyRemoved(
  db: Db,
  { id, annotator }: Pick<StoredSentence, 'id' | 'annotator'>,
  kind: 'units' | 'tokens',
): Promise<unknown[]> {
  const entries = db
    .selectFrom('history')
    .where((where) => where.and({ sentence_id: id, annotator, kind }))
    .orderBy('id', 'desc');
  const sizes = await entries
    .select(['id', sql<number>`length(removed)`.as('size')])
    .limit(MOST_ENTRIES)
    .execute();
  let characters = 0;
  const oldest = sizes.find(({ size }) => (characters += size) > MOST_CHARACTERS) ?? sizes.at(-1);
  if (!oldest) return [];
  const rows = await entries.select('removed').where('id', '>=', oldest.id).execute();
  return rows.reverse().flatMap(({ removed }) => JSON.parse(removed) as unknown[]);
}
