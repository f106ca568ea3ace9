// The corpus index is stored in blocks of sentences. A write only marks its blocks as stale, with a
// new version, and whoever needs one next builds it again.
import { deserialize, serialize } from 'node:v8';
import { deflateSync, inflateSync } from 'node:zlib';
import { advanceCounter } from '@libs/platform/database/counters';
import type { Transaction } from 'kysely';
import { upsert } from './rows';
import type { Db, Store, Tables } from './tables';

/** Block n has a corpus's sentences with ids from n times this on. Stored rows depend on it. */
export const BLOCK_SIZE = 512;

const ZLIB = { level: 1, chunkSize: 2 ** 18 };

/** One state of one block. `basis` names all else that its content depends on. */
export type BlockKey = Omit<Tables['index_blocks'], 'content'>;

export type IndexTable = 'index_blocks' | 'index_findings';

type Extent = Pick<Tables['documents'], 'first_sentence_id' | 'sentence_count'>;

export const blockOf = (sentenceId: number): number => Math.floor(sentenceId / BLOCK_SIZE);

/** The blocks that hold these documents' sentences, ascending. */
export function blocksOf(documents: readonly Extent[]): number[] {
  const blocks = new Set<number>();
  for (const { first_sentence_id: first, sentence_count: count } of documents) {
    if (count === 0) continue;
    for (let block = blockOf(first); block <= blockOf(first + count - 1); block++)
      blocks.add(block);
  }
  return [...blocks].sort((a, b) => a - b);
}

export async function markStale(
  tx: Transaction<Tables>,
  corpus_number: number,
  blocks: Iterable<number>,
): Promise<void> {
  const set = { version: await advanceCounter(tx, 'index'), basis: '', content: Buffer.alloc(0) };
  for (const block of new Set(blocks)) {
    const key = { corpus_number, block };
    await upsert(tx, 'index_blocks', key, { set });
    await tx
      .deleteFrom('index_findings')
      .where((where) => where.and(key))
      .execute();
  }
}

/** Grows with every change of the corpus's sentences, in any layer. */
export async function latestVersion(db: Db, corpusNumber: number): Promise<number> {
  const { version } = await db
    .selectFrom('index_blocks')
    .select(({ fn }) => fn.max<number | null>('version').as('version'))
    .where('corpus_number', '=', corpusNumber)
    .executeTakeFirstOrThrow();
  return version ?? 0;
}

/** The version of each of a corpus's blocks, in the texts' order. It is 0 until the first change. */
export async function blockVersions(db: Db, corpusNumber: number): Promise<Map<number, number>> {
  const documents = await db
    .selectFrom('documents')
    .select(['first_sentence_id', 'sentence_count'])
    .where('corpus_number', '=', corpusNumber)
    .execute();
  const changed = await db
    .selectFrom('index_blocks')
    .select(['block', 'version'])
    .where('corpus_number', '=', corpusNumber)
    .where('version', '>', 0)
    .execute();
  const versions = new Map(changed.map(({ block, version }) => [block, version]));
  return new Map(blocksOf(documents).map((block) => [block, versions.get(block) ?? 0]));
}

/** Undefined also for bytes that are damaged or from a later Node, which cost only a new build. */
export async function readIndexRow(db: Db, table: IndexTable, key: BlockKey): Promise<unknown> {
  const row = await db
    .selectFrom(table)
    .select('content')
    .where((where) => where.and(key))
    .executeTakeFirst();
  try {
    return row && (deserialize(inflateSync(row.content, ZLIB)) as unknown);
  } catch {
    return undefined;
  }
}

/** Stores what was made of a block, unless the block has changed or its corpus has gone since. */
export async function writeIndexRow(
  store: Store,
  table: IndexTable,
  key: BlockKey,
  value: object,
): Promise<void> {
  const content = deflateSync(serialize(value), ZLIB);
  const { corpus_number, block, version, basis } = key;
  await store.write(async (tx) => {
    await advanceCounter(tx, 'sequence', 0);
    const now = await tx
      .selectFrom('corpora')
      .leftJoin('index_blocks', (join) =>
        join.on('index_blocks.corpus_number', '=', corpus_number).on('block', '=', block),
      )
      .select('version')
      .where('corpora.corpus_number', '=', corpus_number)
      .executeTakeFirst();
    if (!now || (now.version ?? 0) !== version) return;
    const set = { version, basis, content };
    await upsert(tx, table, { corpus_number, block }, { set });
  });
}
