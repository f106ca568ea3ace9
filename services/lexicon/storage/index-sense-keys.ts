import type { Schema } from '@libs/platform/database/schema';
import { Synset } from '@proto/lexicon/v1/model';
import { KEYS } from './lookup-keys';
import { appendLookups } from './lookups';
import { recordPages } from './synsets';
import type { Reader } from './tables';

/** A migration: adds the sense keys to the indexes of editions that were written without them. */
export async function indexSenseKeys(schema: Schema): Promise<void> {
  const db = schema.db as Reader;
  const editions = db.selectFrom('editions').select('id').where('state', '=', 'published');
  for (const { id: edition } of await editions.execute()) {
    const pairs: number[] = [];
    for await (const page of recordPages(db, edition)) {
      for (const { id, literals } of page.map((record) => Synset.decode(record))) {
        for (const { key } of literals) if (key) pairs.push(KEYS.senseKey(key), id);
      }
    }
    await appendLookups(db, edition, pairs);
  }
}
