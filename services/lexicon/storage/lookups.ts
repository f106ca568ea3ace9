// An edition's index, as a hash table whose rows are buckets of (key, synset id) pairs. Importing
// WordNet 3.0 thus writes 8,192 index rows instead of 770,000, and an edit rewrites a few of them.
import { batches, insertRows } from '@libs/platform/database/bulk';
import { isPauseDue, pauseIfDue } from '@libs/platform/pause';
import type { Synset } from '@proto/lexicon/v1/model';
import { forEachKey, type Key, keysOf, lastingKeysOf } from './lookup-keys';
import type { Reader, Writer } from './tables';

const BUCKETS = 8192;
const PAIR_BYTES = 8;
const PAGE_NUMBERS = 2 ** 12;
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

/** Pairs that are to be added to an index. */
export class NewLookups {
  /** Keys and synset ids in turn: the full pages, and the one being filled. */
  private readonly pages: Int32Array[] = [];
  private page = new Int32Array(PAGE_NUMBERS);
  private length = 0;

  add(synset: Synset): void {
    forEachKey(synset, (key) => this.addPair(key, synset.id));
  }

  addPair(key: Key, synset: number): void {
    if (this.length === PAGE_NUMBERS) {
      this.pages.push(this.page);
      [this.page, this.length] = [new Int32Array(PAGE_NUMBERS), 0];
    }
    this.page[this.length++] = key;
    this.page[this.length++] = synset;
  }

  /** By bucket, each with its pairs in the order in which they came. */
  rows(edition: number): LookupRow[] {
    const pages = [...this.pages, this.page.subarray(0, this.length)];
    const ends = new Int32Array(BUCKETS);
    for (const pairs of pages) {
      for (let at = 0; at < pairs.length; at += 2) ends[bucketOf(pairs[at])] += PAIR_BYTES;
    }
    const bytes = new Uint8Array(4 * (this.pages.length * PAGE_NUMBERS + this.length));
    const rows: LookupRow[] = [];
    for (let bucket = 0, start = 0; bucket < BUCKETS; bucket++) {
      const size = ends[bucket];
      if (size > 0) rows.push([edition, bucket, bytes.subarray(start, start + size)]);
      ends[bucket] = start;
      start += size;
    }
    const view = viewOf(bytes);
    for (const pairs of pages) {
      for (let at = 0; at < pairs.length; at += 2) {
        const end = (ends[bucketOf(pairs[at])] += PAIR_BYTES);
        view.setInt32(end - PAIR_BYTES, pairs[at], true);
        view.setInt32(end - PAIR_BYTES / 2, pairs[at + 1], true);
      }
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
      if (!this.has(editions, key)) await this.read(editions, bucketOf(key));
      this.collect(editions, key, found);
    }
    return found;
  }

  /** Whether the key's buckets have been read. */
  has(editions: readonly number[], key: Key): boolean {
    return editions.every((edition) => this.bucketsOf(edition).has(bucketOf(key)));
  }

  /** `find` among the buckets that have been read. */
  collect(editions: readonly number[], key: Key, found: number[]): number[] {
    for (const edition of editions) {
      const pairs = this.bucketsOf(edition).get(bucketOf(key)) ?? EMPTY;
      for (let at = 0; at < pairs.length; at += 2) if (pairs[at] === key) found.push(pairs[at + 1]);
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

/** A bucket's entries without some pairs, which are given as a key's synsets. */
function without(entries: Uint8Array, removed: ReadonlyMap<Key, Set<number>>): Uint8Array {
  if (removed.size === 0) return entries;
  const [pairs, kept]: [Int32Array, Pairs] = [unpack(entries), []];
  for (let at = 0; at < pairs.length; at += 2) {
    if (!removed.get(pairs[at])?.has(pairs[at + 1])) kept.push(pairs[at], pairs[at + 1]);
  }
  return pack(kept);
}

export async function updateLookups(
  tx: Writer,
  edition: number,
  changes: readonly { id: number; before?: Synset; after?: Synset }[],
): Promise<void> {
  const added = new NewLookups();
  const removed = new Map<Key, Set<number>>();
  for (const { id, before, after } of changes) {
    if (isPauseDue()) await pauseIfDue();
    const [had, has] = [keysOf(before), keysOf(after)];
    let lasting: Set<Key> | undefined;
    for (const key of had) {
      if (has.has(key) || (lasting ??= lastingKeysOf(before)).has(key)) continue;
      removed.set(key, (removed.get(key) ?? new Set<number>()).add(id));
    }
    for (const key of has) if (!had.has(key)) added.addPair(key, id);
  }
  const gains = new Map(added.rows(edition).map(([, bucket, entries]) => [bucket, entries]));
  const changed = new Set([...gains.keys(), ...[...removed.keys()].map(bucketOf)]);
  for (const buckets of batches([...changed])) {
    await pauseIfDue();
    const stored = await tx
      .selectFrom('lookups')
      .select(['bucket', 'entries'])
      .where('edition', '=', edition)
      .where('bucket', 'in', buckets)
      .execute();
    const kept = new Map(stored.map(({ bucket, entries }) => [bucket, without(entries, removed)]));
    await tx
      .deleteFrom('lookups')
      .where('edition', '=', edition)
      .where('bucket', 'in', buckets)
      .execute();
    const rows = buckets.map((bucket): LookupRow => {
      const parts = [gains.get(bucket), kept.get(bucket)].filter((part) => part !== undefined);
      return [edition, bucket, Buffer.concat(parts)];
    });
    await insertLookups(
      tx,
      rows.filter(([, , entries]) => entries.length > 0),
    );
  }
}
