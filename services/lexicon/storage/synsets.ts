import { batches, insertRows } from '@libs/platform/database/bulk';
import { pauseIfDue } from '@libs/platform/pause';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import { Synset } from '@proto/lexicon/v1/model';
import { CompiledQuery, type RawBuilder, sql, SqliteAdapter } from 'kysely';
import { Encodings } from './encodings';
import { updateLookups } from './lookups';
import type { Reader, Writer } from './tables';

const PAGE_ROWS = 2_000;

export type SynsetRow = [edition: number, id: number, record: Uint8Array];

/** Makes an edition's rows, a batch at a time. */
export class SynsetRows {
  private readonly records = new Encodings(Synset);
  private readonly ids: number[] = [];

  constructor(private readonly edition: number) {}

  /** Returns how many rows are waiting. */
  add(synset: Synset): number {
    this.records.add(synset);
    return this.ids.push(synset.id);
  }

  take(): SynsetRow[] {
    const ids = this.ids.splice(0);
    return this.records.take().map((record, at) => [this.edition, ids[at], record]);
  }
}

export function insertSynsets(tx: Writer, rows: readonly SynsetRow[]): Promise<void> {
  return insertRows(tx as Reader, 'synsets', ['edition', 'id', 'record'], rows);
}

export async function readRecord(
  db: Reader,
  editions: readonly number[],
  id: number,
): Promise<Uint8Array | undefined> {
  if (editions.length === 0) return undefined;
  // A commit may read thousands, and the query builder takes longer than SQLite.
  const text = `select record from synsets where edition in (${editions.map(() => '?').join()}) and id = ?`;
  const query = CompiledQuery.raw(text, [...editions, id]);
  return (await db.executeQuery<{ record: Uint8Array }>(query)).rows.at(0)?.record;
}

/** Those of some synsets that an edition has. The ids must fit one statement. */
export function readRecords(
  db: Reader,
  edition: number,
  ids: readonly number[],
): Promise<{ id: number; record: Uint8Array }[]> {
  return db
    .selectFrom('synsets')
    .select(['id', 'record'])
    .where('edition', '=', edition)
    .where('id', 'in', ids)
    .execute();
}

/** An edition's encoded synsets by id, a page at a time. `db` should be a snapshot. */
export async function* recordPages(db: Reader, edition: number): AsyncGenerator<Uint8Array[]> {
  const readPage = db.getExecutor().adapter instanceof SqliteAdapter ? joinedPage : rowPage;
  for (let after = 0; ;) {
    const { records, lastId } = await readPage(db, edition, after);
    if (records.length === 0) return;
    yield records;
    after = lastId;
  }
}

interface Page {
  readonly records: Uint8Array[];
  readonly lastId: number;
}

function rowsAfter(edition: number, after: number): RawBuilder<{ id: number; record: Uint8Array }> {
  return sql`select id, record from synsets where edition = ${edition} and id > ${after}
    order by id limit ${sql.lit(PAGE_ROWS)}`;
}

async function rowPage(db: Reader, edition: number, after: number): Promise<Page> {
  const { rows } = await rowsAfter(edition, after).execute(db);
  return { records: rows.map(({ record }) => record), lastId: rows.at(-1)?.id ?? after };
}

/** SQLite's driver allocates each blob by itself, which costs more than reading it. */
async function joinedPage(db: Reader, edition: number, after: number): Promise<Page> {
  const { rows } = await sql<{ lastId: number; bytes: Uint8Array; sizes: string }>`
    select max(id) as lastId, cast(group_concat(record, '') as blob) as bytes,
      json_group_array(length(record)) as sizes
    from (${rowsAfter(edition, after)})`.execute(db);
  const [{ lastId, bytes, sizes }] = rows;
  let end = 0;
  const records = (JSON.parse(sizes) as number[]).map(
    (size) => new Uint8Array(bytes.buffer, bytes.byteOffset + (end += size) - size, size),
  );
  return { records, lastId };
}

/** A whole edition in memory. It takes a while, so it is for workers. */
export async function readEdition(db: Reader, edition: number): Promise<Synset[]> {
  const synsets: Synset[] = [];
  for await (const page of recordPages(db, edition)) {
    for (const record of page) synsets.push(Synset.decode(record));
  }
  return synsets;
}

export async function writeChanges(
  tx: Writer,
  edition: number,
  changes: readonly SynsetChange[],
): Promise<void> {
  const rows = new SynsetRows(edition);
  for (const batch of batches(changes)) {
    await pauseIfDue();
    const stored = batch.filter(({ before }) => before).map(({ id }) => id);
    if (stored.length > 0) {
      await tx
        .deleteFrom('synsets')
        .where('edition', '=', edition)
        .where('id', 'in', stored)
        .execute();
    }
    for (const { after } of batch) if (after) rows.add(after);
    await insertSynsets(tx, rows.take());
  }
  await updateLookups(tx, edition, changes);
}

export async function readCrossings(db: Reader): Promise<number[]> {
  const rows = await db.selectFrom('crossings').select('synset').orderBy('synset').execute();
  return rows.map(({ synset }) => synset);
}

export async function addCrossings(tx: Writer, synsets: Iterable<number>): Promise<void> {
  for (const batch of batches([...synsets])) {
    await tx
      .replaceInto('crossings')
      .values(batch.map((synset) => ({ synset })))
      .execute();
  }
}
