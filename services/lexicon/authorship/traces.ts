// The log without its records: enough to tell who made and changed each synset.
import { readCounter } from '@libs/platform/database/counters';
import type { ListTracesResponse, Trace, WordnetTrace } from '@proto/lexicon/v1/authorship';
import { Commit, CommitKind } from '@proto/lexicon/v1/commit';
import { sql } from 'kysely';
import { readEntry } from '../history/log';
import { COUNTERS, type Reader } from '../storage/tables';

export interface PageLimits {
  readonly commits: number;
  /** A page ends with the commit that takes it beyond this many changes. */
  readonly changes: number;
}

const PAGE: PageLimits = { commits: 1_000, changes: 5_000 };

/** The start of a `SynsetChange` in hexadecimal: its id as a varint, and then `after`, not `before`. */
const ADDITION = /^08([89A-F].)*[0-7].1A/;

async function endOfPage(db: Reader, after: number, last: number, most: number): Promise<number> {
  const beyond = await db
    .selectFrom('changes')
    .select('revision')
    .where('revision', '>', after)
    .where('revision', '<=', last)
    .orderBy('revision')
    .limit(1)
    .offset(most)
    .executeTakeFirst();
  return beyond?.revision ?? last;
}

async function wordnetsOf(db: Reader, revision: number): Promise<WordnetTrace[]> {
  const wordnets: WordnetTrace[] = [];
  for (const [id, edition] of (await readEntry(db, revision)).receipt.editions) {
    const synsets = db.selectFrom('synsets').select('id').where('edition', '=', edition);
    const last = await synsets.orderBy('id', 'desc').limit(1).executeTakeFirst();
    wordnets.push({ id, lastSynset: last?.id ?? 0 });
  }
  return wordnets;
}

/** A page of traces. Commits never change, so it needs no snapshot. */
export async function listTraces(
  db: Reader,
  after: number,
  limits = PAGE,
): Promise<ListTracesResponse> {
  const latest = await readCounter(db, COUNTERS.revision);
  if (latest <= after) return { traces: [], revision: latest };
  const last = await endOfPage(db, after, Math.min(latest, after + limits.commits), limits.changes);
  const heads = await db
    .selectFrom('commits')
    .select('head')
    .where('revision', '>', after)
    .where('revision', '<=', last)
    .orderBy('revision')
    .execute();
  const traces: Trace[] = [];
  for (const { head } of heads) {
    const { revision, kind, author, time, reverts } = Commit.decode(head);
    const wordnets = kind === CommitKind.EDIT ? [] : await wordnetsOf(db, revision);
    traces.push({ revision, author, time, reverts, added: [], changed: [], wordnets });
  }
  const changes = await db
    .selectFrom('changes')
    .select(['revision', 'synset', sql<string>`hex(substr(record, 1, 7))`.as('start')])
    .where('revision', '>', after)
    .where('revision', '<=', last)
    .execute();
  for (const { revision, synset, start } of changes) {
    traces[revision - after - 1][ADDITION.test(start) ? 'added' : 'changed'].push(synset);
  }
  return { traces, revision: latest };
}
