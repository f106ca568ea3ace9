// An edition's index, as a hash table whose rows are buckets of (key, synset id) pairs. Importing
// WordNet 3.0 thus writes 8,192 index rows instead of 770,000, and an edit rewrites a few of them.
import { batches, insertRows } from '@libs/platform/database/bulk';
import { pauseIfDue } from '@libs/platform/pause';
import type { Synset } from '@proto/lexicon/v1/model';
import { forEachKey, type Key, keysOf, lastingKeysOf } from './lookup-keys';
import type { Reader, Writer } from './tables';

const BUCKETS = 8192;
const PAIR_BYTES = 8;
const SINGLE_READS = 200;
const BUCKETS_AT_ONCE = 128;
const EMPTY = new Int32Array();

/** Keys and synset ids in turn. A pair may be repeated. */
type Pairs = number[];

export type LookupRow = [edition: number, bucket: number, entries: Uint8Array];

function bucketOf(key: Key): number {
  return key & (BUCKETS - 1);
}

function pack(pairs: Pairs): Uint8Array {
  const bytes = Buffer.allocUnsafe(pairs.length * 4);
  pairs.forEach((value, at) => bytes.writeInt32LE(value, at * 4));
  return bytes;
}

function viewOf(entries: Uint8Array): DataView {
  return new DataView(entries.buffer, entries.byteOffset, entries.length);
}

function unpack(entries: Uint8Array): Int32Array {
  const view = viewOf(entries);
  const pairs = new Int32Array(entries.length / 4);
  for (let at = 0; at < pairs.length; at++) pairs[at] = view.getInt32(at * 4, true);
  return pairs;
}

function forEachPair(entries: Uint8Array, visit: (key: Key, synset: number) => void): void {
  const view = viewOf(entries);
  for (let at = 0; at < entries.length; at += PAIR_BYTES) {
    visit(view.getInt32(at, true), view.getInt32(at + 4, true));
  }
}

/** Pairs that are to be added to an index. */
export class NewLookups {
  private pairs = new Int32Array(256);
  private length = 0;

  add(synset: Synset): void {
    forEachKey(synset, (key) => this.addPair(key, synset.id));
  }

  addPair(key: Key, synset: number): void {
    if (this.length === this.pairs.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.pairs);
      this.pairs = larger;
    }
    this.pairs[this.length++] = key;
    this.pairs[this.length++] = synset;
  }

  /** By bucket, each with its pairs in the order in which they came. */
  rows(edition: number): LookupRow[] {
    const { pairs, length } = this;
    const ends = new Int32Array(BUCKETS);
    for (let at = 0; at < length; at += 2) ends[bucketOf(pairs[at])] += PAIR_BYTES;
    const bytes = new Uint8Array(length * 4);
    const rows: LookupRow[] = [];
    for (let bucket = 0, start = 0; bucket < BUCKETS; bucket++) {
      const size = ends[bucket];
      if (size > 0) rows.push([edition, bucket, bytes.subarray(start, start + size)]);
      ends[bucket] = start;
      start += size;
    }
    const view = viewOf(bytes);
    for (let at = 0; at < length; at += 2) {
      const end = (ends[bucketOf(pairs[at])] += PAIR_BYTES);
      view.setInt32(end - PAIR_BYTES, pairs[at], true);
      view.setInt32(end - PAIR_BYTES / 2, pairs[at + 1], true);
    }
    return rows;
  }
}

export function insertLookups(tx: Writer, rows: readonly LookupRow[]): Promise<void> {
  return insertRows(tx as Reader, 'lookups', ['edition', 'bucket', 'entries'], rows);
}

/** Adds pairs to an index outside any transaction. It may be cut short and done again. */
export async function appendLookups(db: Reader, edition: number, pairs: Pairs): Promise<void> {
  const added = new Map<number, Pairs>();
  for (let at = 0; at < pairs.length; at += 2) {
    const [bucket, pair] = [bucketOf(pairs[at]), pairs.slice(at, at + 2)];
    if (!added.get(bucket)?.push(...pair)) added.set(bucket, pair);
  }
  for (const buckets of batches([...added], 100)) {
    const rows = await db
      .selectFrom('lookups')
      .select(['bucket', 'entries'])
      .where('edition', '=', edition)
      .where(
        'bucket',
        'in',
        buckets.map(([bucket]) => bucket),
      )
      .execute();
    const stored = new Map(rows.map(({ bucket, entries }) => [bucket, entries]));
    const joined = buckets.map(([bucket, own]) => {
      const entries = Buffer.concat([stored.get(bucket) ?? new Uint8Array(), pack(own)]);
      return { edition, bucket, entries };
    });
    await db.replaceInto('lookups').values(joined).execute();
  }
}

/** Some synsets' ids, spread by the hash over the whole edition. A few may have been deleted. */
export async function sampleIds(db: Reader, edition: number, count: number): Promise<number[]> {
  const buckets = db.selectFrom('lookups').select('entries').where('edition', '=', edition);
  const rows = await buckets.orderBy('bucket').limit(count).execute();
  // An edit puts its pairs first, so the last is among the oldest.
  return rows.map(({ entries }) => viewOf(entries).getInt32(entries.length - 4, true));
}

/** Reads the index, and keeps the buckets that it has read: it lives for one transaction. */
export class Lookups {
  private readonly editions = new Map<number, Map<number, Int32Array>>();

  constructor(private readonly db: Reader) {}

  /** The ids under any of the keys, perhaps repeated. */
  async find(editions: readonly number[], ...keys: Key[]): Promise<number[]> {
    const found: number[] = [];
    for (const key of keys) {
      const bucket = bucketOf(key);
      for (const edition of editions) {
        const buckets = this.bucketsOf(edition);
        if (!buckets.has(bucket)) await this.read(editions, bucket);
        const pairs = buckets.get(bucket) ?? EMPTY;
        for (let at = pairs.indexOf(key); at >= 0; at = pairs.indexOf(key, at + 1)) {
          if (at % 2 === 0) found.push(pairs[at + 1]);
        }
      }
    }
    return found;
  }

  private bucketsOf(edition: number): Map<number, Int32Array> {
    let buckets = this.editions.get(edition);
    if (!buckets) this.editions.set(edition, (buckets = new Map<number, Int32Array>()));
    return buckets;
  }

  /** A transaction that has asked for many buckets will ask for most, so it gets their neighbours too. */
  private async read(editions: readonly number[], bucket: number): Promise<void> {
    const count = this.bucketsOf(editions[0]).size < SINGLE_READS ? 1 : BUCKETS_AT_ONCE;
    const first = bucket - (bucket % count);
    const rows = await this.db
      .selectFrom('lookups')
      .selectAll()
      .where('edition', 'in', editions)
      .where('bucket', '>=', first)
      .where('bucket', '<', first + count)
      .execute();
    for (const edition of editions) {
      for (let at = first; at < first + count; at++) this.bucketsOf(edition).set(at, EMPTY);
    }
    for (const row of rows) this.bucketsOf(row.edition).set(row.bucket, unpack(row.entries));
  }
}

export async function updateLookups(
  tx: Writer,
  edition: number,
  changes: readonly { id: number; before?: Synset; after?: Synset }[],
): Promise<void> {
  const updates = new Map<number, { pairs: Pairs; removed: Set<string> }>();
  const updateOf = (bucket: number): { pairs: Pairs; removed: Set<string> } => {
    const update = updates.get(bucket) ?? { pairs: [], removed: new Set() };
    updates.set(bucket, update);
    return update;
  };
  for (const { id, before, after } of changes) {
    await pauseIfDue();
    const [had, has] = [keysOf(before), keysOf(after)];
    const lasting = lastingKeysOf(before);
    for (const key of had) {
      if (!has.has(key) && !lasting.has(key)) updateOf(bucketOf(key)).removed.add(`${key} ${id}`);
    }
    for (const key of has) if (!had.has(key)) updateOf(bucketOf(key)).pairs.push(key, id);
  }
  for (const buckets of batches([...updates.keys()])) {
    await pauseIfDue();
    const stored = await tx
      .selectFrom('lookups')
      .select(['bucket', 'entries'])
      .where('edition', '=', edition)
      .where('bucket', 'in', buckets)
      .execute();
    for (const { bucket, entries } of stored) {
      const { pairs, removed } = updateOf(bucket);
      forEachPair(entries, (key, id) => {
        if (removed.size === 0 || !removed.has(`${key} ${id}`)) pairs.push(key, id);
      });
    }
    await tx
      .deleteFrom('lookups')
      .where('edition', '=', edition)
      .where('bucket', 'in', buckets)
      .execute();
    const filled = buckets.filter((bucket) => updateOf(bucket).pairs.length > 0);
    await insertLookups(
      tx,
      filled.map((bucket) => [edition, bucket, pack(updateOf(bucket).pairs)]),
    );
  }
}
