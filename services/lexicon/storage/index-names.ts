// The migrations that add a sort of name to the indexes of editions that were written without it.
import type { Schema } from '@libs/platform/database/schema';
import { Synset } from '@proto/lexicon/v1/model';
import { type Key, KEYS } from './lookup-keys';
import { appendLookups } from './lookups';
import { recordPages } from './synsets';
import type { Reader } from './tables';

async function addToIndexes(schema: Schema, keysOf: (synset: Synset) => Key[]): Promise<void> {
  const db = schema.db as Reader;
  const editions = db.selectFrom('editions').select('id').where('state', '=', 'published');
  for (const { id: edition } of await editions.execute()) {
    const pairs: number[] = [];
    for await (const page of recordPages(db, edition)) {
      for (const synset of page.map((record) => Synset.decode(record))) {
        for (const key of keysOf(synset)) pairs.push(key, synset.id);
      }
    }
    await appendLookups(db, edition, pairs);
  }
}

export function indexSenseKeys(schema: Schema): Promise<void> {
  return addToIndexes(schema, ({ literals }) =>
    literals.flatMap(({ key }) => (key ? KEYS.senseKey(key) : [])),
  );
}

export function indexSourceIds(schema: Schema): Promise<void> {
  return addToIndexes(schema, (synset) =>
    [synset, ...synset.literals].flatMap(({ sourceId }) =>
      sourceId ? KEYS.sourceId(sourceId) : [],
    ),
  );
}
