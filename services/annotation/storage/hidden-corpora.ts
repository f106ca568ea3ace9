// An import writes its rows in many short transactions, under a number that no corpus has yet, and
// a deletion only takes the number away. So both are all or nothing, and hold no annotator up.
import { setTimeout as sleep } from 'node:timers/promises';
import { advanceCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { sql } from 'kysely';
import { Ledger } from './ledger';
import { purgeDocuments } from './removed-documents';
import { upsert } from './rows';
import { CORPUS_TABLES, type Db, type Store } from './tables';

/** An import that has been silent for this long is taken for dead. */
const IMPORT_LEASE_MS = 15 * 60_000;
const SWEPT_AT_ONCE = 2_000;
const DISCARDED = 0;

export function reserveCorpusNumber(store: Store): Promise<number> {
  return store.write(async (tx) => {
    const number = await advanceCounter(tx, 'corpus');
    const row = { corpus_number: number, keep_until: Date.now() + IMPORT_LEASE_MS };
    await tx.insertInto('hidden_corpora').values(row).execute();
    return number;
  });
}

/** Keeps an import's rows for a while longer. Throws if they have been given up. */
export async function renewLease(tx: Db, number: number): Promise<void> {
  const { numUpdatedRows } = await tx
    .updateTable('hidden_corpora')
    .set({ keep_until: Date.now() + IMPORT_LEASE_MS })
    .where('corpus_number', '=', number)
    .where('keep_until', '!=', DISCARDED)
    .executeTakeFirstOrThrow();
  if (!numUpdatedRows) throw new HydraError('unavailable', 'The import stalled, and was given up.');
}

export function discardRows(tx: Db, number: number): Promise<void> {
  return upsert(
    tx,
    'hidden_corpora',
    { corpus_number: number },
    { set: { keep_until: DISCARDED } },
  );
}

/** Gives up the imports that are still hidden and match: never a corpus that has been published. */
export async function abandonImports(
  store: Store,
  column: 'corpus_number' | 'keep_until',
  operator: '=' | '<',
  value: number,
): Promise<void> {
  await store.write((tx) =>
    tx
      .updateTable('hidden_corpora')
      .set({ keep_until: DISCARDED })
      .where(column, operator, value)
      .execute(),
  );
}

async function deleteSome(store: Store, table: string, number: number): Promise<boolean> {
  const rows = sql`from ${sql.table(table)} where corpus_number = ${number} limit ${sql.lit(SWEPT_AT_ONCE)}`;
  const statement =
    store.dialect === 'mysql'
      ? sql`delete ${rows}`
      : sql`delete from ${sql.table(table)} where rowid in (select rowid ${rows})`;
  const { numAffectedRows } = await store.write((tx) => statement.execute(tx));
  return Number(numAffectedRows) === SWEPT_AT_ONCE;
}

/** Deletes the rows of removed documents, deleted corpora and dead imports, a few at a time. */
export async function sweep(store: Store, signal: AbortSignal): Promise<void> {
  await purgeDocuments(
    store.read,
    (work) => store.write((tx) => Ledger.run(tx, { author: '' }, work)),
    signal,
  );
  const hidden = await store.read.selectFrom('hidden_corpora').selectAll().execute();
  const now = Date.now();
  if (hidden.some(({ keep_until }) => keep_until !== DISCARDED && keep_until < now)) {
    await abandonImports(store, 'keep_until', '<', now);
  }
  for (const { corpus_number: number, keep_until } of hidden) {
    if (keep_until !== DISCARDED) continue;
    for (const table of CORPUS_TABLES) {
      while (await deleteSome(store, table, number)) await sleep(10, undefined, { signal });
    }
    await store.write((tx) =>
      tx.deleteFrom('hidden_corpora').where('corpus_number', '=', number).execute(),
    );
  }
}
