import { readCounter } from '@libs/platform/database/counters';
import { inSnapshot } from '@libs/platform/database/database';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { type GetTagCountsResponse, TagCountServiceDefinition } from '@proto/annotation/v1/change';
import { PUBLIC } from '../model/sentence';
import { requireCorpus } from '../storage/corpora';
import type { Db, Store } from '../storage/tables';

async function corpusNumbers(db: Db, only: string): Promise<number[]> {
  if (only) return [(await requireCorpus(db, only)).number];
  const rows = await db.selectFrom('corpora').select('corpus_number').execute();
  return rows.map((row) => row.corpus_number);
}

async function tagCounts(db: Db, after: number, corpus: string): Promise<GetTagCountsResponse> {
  const sequence = await readCounter(db, 'sequence');
  // A caller that is ahead has seen another store, as after a restore.
  const complete =
    after === 0 || after > sequence || after < (await readCounter(db, 'corpora_changed'));
  const changed = db.selectFrom('sense_counts').select('object_id').where('sequence', '>', after);
  const corpora = new Set(await corpusNumbers(db, corpus));
  const rows = await db
    .selectFrom('sense_counts')
    .select(['object_id', 'corpus_number', 'total'])
    .where('annotator', '=', PUBLIC)
    .$if(!complete, (query) => query.where('object_id', 'in', changed))
    .execute();
  const counts = new Map<number, number>();
  for (const { object_id: id, corpus_number, total } of rows) {
    if (corpora.has(corpus_number)) counts.set(id, (counts.get(id) ?? 0) + total);
  }
  return { sequence, complete, ids: [...counts.keys()], counts: [...counts.values()] };
}

export function tagCountBinding(store: Store): Binding {
  return bind(TagCountServiceDefinition, {
    getTagCounts: ({ afterSequence, corpus }) =>
      inSnapshot(store, (db) => tagCounts(db, afterSequence, corpus)),
  });
}
