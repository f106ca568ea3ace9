// Writing rows the same way on SQLite and MySQL. Writers take turns, so none of this races.
import { batches, insertRows, type Value } from '@libs/platform/database/bulk';
import { pauseIfDue } from '@libs/platform/pause';
import { sql } from 'kysely';
import type { Db, Tables } from './tables';

/** SQLite's calls never wait, so a long transaction would keep the process from answering. */
const ROWS_PER_PAUSE = 1_000;

type Fields<Table extends keyof Tables> = Partial<Tables[Table]>;

export async function insertAll<Table extends keyof Tables>(
  tx: Db,
  table: Table,
  rows: readonly Tables[Table][],
): Promise<void> {
  if (rows.length === 0) return;
  const columns = Object.keys(rows[0]) as (keyof Tables[Table] & string)[];
  for (const batch of batches(rows, ROWS_PER_PAUSE)) {
    await insertRows<Tables, Table>(
      tx,
      table,
      columns,
      batch.map((row) => columns.map((name) => row[name] as Value)),
    );
    await pauseIfDue();
  }
}

/** Sets and adds to columns of the row with that key. A missing row is made, as if from zeros. */
export async function upsert<Table extends keyof Tables>(
  tx: Db,
  table: Table,
  key: Fields<Table>,
  { set = {}, add = {} }: { set?: Fields<Table>; add?: Fields<Table> },
): Promise<void> {
  const equalities = (fields: object): ReturnType<typeof sql>[] =>
    Object.entries(fields).map(([name, value]) => sql`${sql.ref(name)} = ${value}`);
  const sums = Object.entries(add).map(
    ([name, by]) => sql`${sql.ref(name)} = ${sql.ref(name)} + ${by}`,
  );
  const assignments = sql.join([...equalities(set), ...sums]);
  const condition = sql.join(equalities(key), sql` and `);
  const update = sql`update ${sql.table(table)} set ${assignments} where ${condition}`;
  const { numAffectedRows } = await update.execute(tx);
  if (!numAffectedRows) await insertAll(tx, table, [{ ...key, ...set, ...add } as Tables[Table]]);
}

/** Adds to the count of each item. */
export function countInto<Item>(counts: Map<Item, number>, items: Iterable<Item>, by = 1): void {
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + by);
}
