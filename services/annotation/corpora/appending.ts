import { HydraError } from '@libs/platform/errors';
import { sql, type Transaction } from 'kysely';
import type { StoredCorpus } from '../model/layers';
import { annotatorsOf, documentsOf } from '../storage/corpora';
import { discardRows } from '../storage/hidden-corpora';
import { blocksOf, markStale } from '../storage/index-rows';
import { upsert } from '../storage/rows';
import type { Db, Tables } from '../storage/tables';

/** The tables in which no two corpora have a row with the same key. */
const MOVED = ['documents', 'sentences', 'markups', 'uses', 'tallies', 'lessons'] as const;

function signature({ name, sentence_count, token_count }: Tables['documents']): string {
  return JSON.stringify([name, sentence_count, token_count]);
}

async function checkAddition(db: Db, corpus: StoredCorpus, added: StoredCorpus): Promise<void> {
  if (!corpus.independent && (await annotatorsOf(db, added)).length > 0) {
    const message = `The files have private layers, and the corpus "${corpus.id}" is shared.`;
    throw new HydraError('failed_precondition', message);
  }
  const known = new Set((await documentsOf(db, corpus)).map(signature));
  const twin = (await documentsOf(db, added)).find((document) => known.has(signature(document)));
  if (twin) {
    const message = `The corpus "${corpus.id}" has a document "${twin.name}" of that length already.`;
    throw new HydraError('already_exists', message);
  }
}

/** Hands the rows that an import wrote under a hidden number over to a corpus. */
export async function appendRows(
  tx: Transaction<Tables>,
  corpus: StoredCorpus,
  hidden: number,
): Promise<void> {
  const added = { ...corpus, number: hidden };
  await checkAddition(tx, corpus, added);
  const corpus_number = corpus.number;
  await markStale(tx, corpus_number, blocksOf(await documentsOf(tx, added)));
  for (const table of MOVED) {
    await sql`update ${sql.table(table)} set corpus_number = ${corpus_number} where corpus_number = ${hidden}`.execute(
      tx,
    );
  }
  const counts = tx.selectFrom('sense_counts').selectAll().where('corpus_number', '=', hidden);
  for (const { object_id, annotator, total } of await counts.execute()) {
    const key = { object_id, annotator, corpus_number };
    await upsert(tx, 'sense_counts', key, { add: { total, sequence: 0 } });
  }
  const lemmas = tx.selectFrom('lemmas').selectAll().where('corpus_number', '=', hidden);
  for (const { form, lemma, total } of await lemmas.execute()) {
    await upsert(tx, 'lemmas', { form, lemma, corpus_number }, { add: { total } });
  }
  await discardRows(tx, hidden);
}
