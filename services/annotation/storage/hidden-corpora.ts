// An import writes under a number that no corpus has yet, and a deletion only takes the number away.
import { advanceCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { LEASE_MS, type StagingArea, SWEPT_ROWS } from '@libs/platform/staged-import';
import { sql } from 'kysely';
import { upsert } from './rows';
import { CORPUS_TABLES, type Db, type Store } from './tables';

/** The `keep_until` of rows that are to be swept away. */
const DISCARDED = 0;

export function reserveCorpusNumber(store: Store): Promise<number> {
  return store.write(async (tx) => {
    const number = await advanceCounter(tx, 'corpus');
    const row = { corpus_number: number, keep_until: Date.now() + LEASE_MS };
    await tx.insertInto('hidden_corpora').values(row).execute();
    return number;
  });
}

/** Keeps an import's rows for a while longer. Throws if they have been given up. */
export async function renewLease(tx: Db, number: number): Promise<void> {
  const { numUpdatedRows } = await tx
    .updateTable('hidden_corpora')
    .set({ keep_until: Date.now() + LEASE_MS })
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

/** Returns whether the table may have more rows under the number. */
async function deleteFrom(store: Store, table: string, number: number): Promise<boolean> {
  const rows = sql`from ${sql.table(table)} where corpus_number = ${number} limit ${sql.lit(SWEPT_ROWS)}`;
  const statement =
    store.dialect === 'mysql'
      ? sql`delete ${rows}`
      : sql`delete from ${sql.table(table)} where rowid in (select rowid ${rows})`;
  const { numAffectedRows } = await store.write((tx) => statement.execute(tx));
  return Number(numAffectedRows) === SWEPT_ROWS;
}

/** The rows of imports and of deleted corpora. A job is its corpus number. */
export function hiddenCorpora(store: Store): StagingArea<number> {
  async function abandonWhere(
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
  return {
    dialect: store.dialect,
    async parts() {
      const rows = await store.read.selectFrom('hidden_corpora').selectAll().execute();
      return rows.map(({ corpus_number, keep_until }) => ({
        id: corpus_number,
        abandoned: keep_until === DISCARDED,
        heartbeat: keep_until - LEASE_MS,
      }));
    },
    abandon: (number) => abandonWhere('corpus_number', '=', number),
    abandonSilent: (time) => abandonWhere('keep_until', '<', time + LEASE_MS),
    async deleteSome(number) {
      for (const table of CORPUS_TABLES) if (await deleteFrom(store, table, number)) return true;
      await store.write((tx) =>
        tx.deleteFrom('hidden_corpora').where('corpus_number', '=', number).execute(),
      );
      return false;
    },
  };
}
