// The log of commits: the history, the undo stacks and the event outbox at once.
import { batches, insertRows } from '@libs/platform/database/bulk';
import { MAX_KEY_LENGTH } from '@libs/platform/database/schema';
import { HydraError } from '@libs/platform/errors';
import { pauseIfDue } from '@libs/platform/pause';
import { Commit, CommitEvent, type SenseChange, SynsetChange } from '@proto/lexicon/v1/commit';
import type { CommitWarning } from '@proto/lexicon/v1/lexicon';
import type { Operation } from '@proto/lexicon/v1/operation';
import { Encodings } from '../storage/encodings';
import type { Reader, Writer } from '../storage/tables';

/** Sent as hexadecimal, a piece fits a `max_allowed_packet` of 1 MiB. */
const PIECE_BYTES = 2 ** 18;
const [PIECES_AT_ONCE, MENTIONS_AT_ONCE] = [8, 2_000];
/** How many of a commit's changes a history shows. */
export const SHOWN_CHANGES = 20;

/** What is kept of a commit for the service alone. */
export interface Receipt {
  /** A digest of the request, to tell a retry from another use of its key. */
  readonly fingerprint: string;
  /** The id given to each new object, by its negative id in the request. */
  readonly ids: Record<number, number>;
  /** The first synsets that it created or deleted, which a history shows before the others. */
  readonly prominent: readonly number[];
  /** The wordnets whose editors may revert it; null if only administrators may. */
  readonly guarded: readonly string[] | null;
  /** For each wordnet that it imported, created or deleted: the edition before it, or 0. */
  readonly editions: readonly (readonly [wordnet: string, edition: number])[];
  /** What its answer said, for a retry. Absent if it said nothing. */
  readonly warnings?: CommitWarning[];
  readonly cost?: string;
}

export interface Entry {
  /** The commit without its operations, changes and sense changes. */
  readonly head: Commit;
  readonly receipt: Receipt;
}

export interface NewEntry {
  /** Its own list of operations, which may be cut short, is not stored. */
  readonly commit: Commit;
  /** A `Commit` that has only operations, encoded. */
  readonly operations: Uint8Array;
  readonly event: CommitEvent;
  readonly receipt: Receipt;
  readonly requestKey: string;
  readonly undoable: boolean;
  readonly subjects: Iterable<string>;
  /** The sense changes of a revert, where the commit's records do not tell them. */
  readonly reverseSenseChanges: SenseChange[];
}

type List = 'operations' | 'senses' | 'reverse senses';

const asKey = (text: string): string => [...text].slice(0, MAX_KEY_LENGTH).join('');

/** What the history can be asked about. */
export const SUBJECTS = {
  synset: (id: number): string => `synset ${id}`,
  wordnet: (id: string): string => asKey(`wordnet ${id}`),
  /** A synset of the edition was deleted with no successor. */
  deletion: (edition: number): string => `deletion ${edition}`,
  import: (wordnet: string): string => `import ${wordnet}`,
  author: (name: string): string => asKey(`author ${name}`),
  catalog: 'catalog',
};

export function piecesOf(bytes: Uint8Array): Uint8Array[] {
  return Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, piece) =>
    bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES),
  );
}

export function isRelease({ stepReasons }: Commit): boolean {
  return stepReasons.some(({ reason }) => reason === 'wordnet_released');
}

export async function appendCommit(tx: Writer, entry: NewEntry): Promise<void> {
  const { changes, senseChanges, ...head } = { ...entry.commit, operations: [] };
  const { revision, reverts } = head;
  await tx
    .insertInto('commits')
    .values({
      revision,
      request_key: entry.requestKey,
      undoer: entry.undoable ? SUBJECTS.author(head.reviewer ?? head.author) : '',
      undone: 0,
      reverted_by: 0,
      head: Commit.encode(Commit.fromPartial(head)).finish(),
      event: CommitEvent.encode(entry.event).finish(),
      receipt: JSON.stringify(entry.receipt),
    })
    .execute();
  const encoded = (list: SenseChange[]): Uint8Array =>
    Commit.encode({ ...Commit.create(), senseChanges: list }).finish();
  const pieces = (list: List, bytes: Uint8Array): [number, List, number, Uint8Array][] =>
    piecesOf(bytes).map((piece, at) => [revision, list, at, piece]);
  const lists = [
    ...pieces('operations', entry.operations),
    ...pieces('senses', encoded(senseChanges)),
    ...pieces('reverse senses', encoded(entry.reverseSenseChanges)),
  ];
  for (const rows of batches(lists, PIECES_AT_ONCE)) {
    await pauseIfDue();
    await insertRows(tx as Reader, 'commit_lists', ['revision', 'list', 'piece', 'bytes'], rows);
  }
  const records = new Encodings(SynsetChange);
  for (const batch of batches(changes)) {
    await pauseIfDue();
    const rows = records.take(batch).map((record, at) => [revision, batch[at].id, record]);
    await insertRows(tx as Reader, 'changes', ['revision', 'synset', 'record'], rows);
  }
  for (const subjects of batches([...new Set(entry.subjects)], MENTIONS_AT_ONCE)) {
    await pauseIfDue();
    const mentions = subjects.map((subject) => [subject, revision]);
    await insertRows(tx as Reader, 'mentions', ['subject', 'revision'], mentions);
  }
  if (reverts === 0) return;
  await tx
    .updateTable('commits')
    .set({ reverted_by: revision })
    .where('revision', '=', reverts)
    .execute();
}

export async function readEntry(db: Reader, revision: number): Promise<Entry> {
  const row = await db
    .selectFrom('commits')
    .select(['head', 'receipt'])
    .where('revision', '=', revision)
    .executeTakeFirst();
  if (!row) throw new HydraError('not_found', `There is no revision ${revision}.`);
  return { head: Commit.decode(row.head), receipt: JSON.parse(row.receipt) as Receipt };
}

export async function findRequest(db: Reader, requestKey: string): Promise<Entry | undefined> {
  const query = db.selectFrom('commits').select('revision').where('request_key', '=', requestKey);
  const row = await query.executeTakeFirst();
  return row && readEntry(db, row.revision);
}

async function readList(db: Reader, revision: number, list: List): Promise<Commit> {
  const rows = await db
    .selectFrom('commit_lists')
    .select('bytes')
    .where('revision', '=', revision)
    .where('list', '=', list)
    .orderBy('piece')
    .execute();
  return Commit.decode(Buffer.concat(rows.map(({ bytes }) => bytes)));
}

export async function readOperations(db: Reader, revision: number): Promise<Operation[]> {
  return (await readList(db, revision, 'operations')).operations;
}

export async function readSenseChanges(
  db: Reader,
  revision: number,
  list: Exclude<List, 'operations'> = 'senses',
): Promise<SenseChange[]> {
  return (await readList(db, revision, list)).senseChanges;
}

export async function readChanges(
  db: Reader,
  revision: number,
  { synsets, limit }: { synsets?: readonly number[]; limit?: number } = {},
): Promise<SynsetChange[]> {
  if (synsets?.length === 0) return [];
  let query = db.selectFrom('changes').select('record').where('revision', '=', revision);
  if (synsets) query = query.where('synset', 'in', synsets);
  if (limit) query = query.limit(limit);
  const changes: SynsetChange[] = [];
  for (const batch of batches(await query.orderBy('synset').execute())) {
    await pauseIfDue();
    changes.push(...batch.map(({ record }) => SynsetChange.decode(record)));
  }
  return changes;
}

export async function wholeCommit(
  db: Reader,
  head: Commit,
  { omitOperations = false, omitChanges = false } = {},
): Promise<Commit> {
  const { revision } = head;
  return {
    ...head,
    operations: omitOperations ? [] : await readOperations(db, revision),
    changes: omitChanges ? [] : await readChanges(db, revision),
    senseChanges: await readSenseChanges(db, revision),
  };
}

/** The revisions after one, and up to `last`, that concern a subject, oldest first. */
export async function mentionsAfter(
  db: Reader,
  subject: string,
  after: number,
  last = Number.MAX_SAFE_INTEGER,
): Promise<number[]> {
  const rows = await db
    .selectFrom('mentions')
    .select('revision')
    .where('subject', '=', subject)
    .where('revision', '>', after)
    .where('revision', '<=', last)
    .orderBy('revision')
    .execute();
  return rows.map(({ revision }) => revision);
}

/** The revisions after one that concern a subject, without those that cancel each other. */
export async function inEffectAfter(db: Reader, subject: string, after: number): Promise<number[]> {
  const standing = new Set<number>();
  for (const revision of await mentionsAfter(db, subject, after)) {
    if (!standing.delete((await readEntry(db, revision)).head.reverts)) standing.add(revision);
  }
  return [...standing];
}

/**
 * Follows a commit to its revert, that one's revert and so on. Reverting the `latest` of them takes
 * the commit back if it is in effect, and brings it back if not.
 */
export async function revertState(
  db: Reader,
  revision: number,
): Promise<{ latest: number; inEffect: boolean }> {
  for (let latest = revision, inEffect = true; ; inEffect = !inEffect) {
    const query = db.selectFrom('commits').select('reverted_by').where('revision', '=', latest);
    const next = (await query.executeTakeFirst())?.reverted_by;
    if (!next) return { latest, inEffect };
    latest = next;
  }
}
