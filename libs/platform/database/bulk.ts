import { CompiledQuery, type Kysely } from 'kysely';
import { property } from '../errors';
import { TOO_LARGE } from './mysql-link';

export type Value = string | number | Uint8Array | null;

/** Well within SQLite's limit on parameters, and MySQL's default packet size. */
const MAX_PARAMETERS = 2_000;
const MAX_BYTES = 1_000_000;

/** Inserts many rows, several times faster than the query builder. */
export async function insertRows<Tables, Table extends keyof Tables & string>(
  db: Kysely<Tables>,
  table: Table,
  columns: readonly (keyof Tables[Table] & string)[],
  rows: Iterable<readonly Value[]>,
): Promise<void> {
  const head = `insert into \`${table}\` (${columns.map((name) => `\`${name}\``).join()}) values `;
  const tuple = `(${columns.map(() => '?').join()})`;
  const insert = async (values: Value[]): Promise<void> => {
    const count = values.length / columns.length;
    try {
      await db.executeQuery(
        CompiledQuery.raw(head + `${tuple},`.repeat(count - 1) + tuple, values),
      );
    } catch (error) {
      // Such a statement was never sent, so the transaction goes on.
      if (property(error, 'reason') !== TOO_LARGE || count === 1) throw error;
      const half = Math.floor(count / 2) * columns.length;
      await insert(values.slice(0, half));
      await insert(values.slice(half));
    }
  };
  let batch: Value[] = [];
  let bytes = 0;
  for (const row of rows) {
    for (const value of row) {
      batch.push(value);
      if (value !== null && typeof value !== 'number') bytes += value.length;
    }
    if (batch.length < MAX_PARAMETERS && bytes < MAX_BYTES) continue;
    await insert(batch);
    batch = [];
    bytes = 0;
  }
  if (batch.length > 0) await insert(batch);
}

/** Cuts a list into pieces that fit an `in (…)` condition. */
export function* batches<Item>(items: readonly Item[], size = 500): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
