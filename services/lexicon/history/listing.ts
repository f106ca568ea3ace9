import { readCounter } from '@libs/platform/database/counters';
import { sizeOf } from '@libs/platform/rpc/answer-size';
import { Commit, CommitKind } from '@proto/lexicon/v1/commit';
import type {
  GetHistoryRequest,
  GetHistoryResponse,
  ListCommitsRequest,
  ListCommitsResponse,
} from '@proto/lexicon/v1/history';
import { COUNTERS, type Reader } from '../storage/tables';
import { WorkingCopy } from '../working-copy/working-copy';
import { readChanges, readEntry, SHOWN_CHANGES, revertState, SUBJECTS, wholeCommit } from './log';

/** A page of the log ends once it holds this many records, operations and sense changes. */
const PAGE_ITEMS = 5_000;
/** Any page ends once it has this many bytes. */
const PAGE_BYTES = 2 ** 24;

/** A page of the log. Commits never change, so it needs no snapshot. */
export async function listCommits(
  db: Reader,
  request: ListCommitsRequest,
): Promise<ListCommitsResponse> {
  // Read first, so that the page lacks no commit up to the revision that it reports.
  const revision = await readCounter(db, COUNTERS.revision);
  const rows = await db
    .selectFrom('commits')
    .select('head')
    .where('revision', '>', request.after)
    .where('revision', '<=', revision)
    .orderBy('revision')
    .limit(request.pageSize)
    .execute();
  const commits: Commit[] = [];
  for (
    let items = 0, bytes = 0;
    commits.length < rows.length && items < PAGE_ITEMS && bytes < PAGE_BYTES;
  ) {
    const head = Commit.decode(rows[commits.length].head);
    const large =
      head.kind === CommitKind.EDIT && head.changeCount > (request.maxChanges ?? Infinity);
    const commit = await wholeCommit(db, head, {
      ...request,
      omitChanges: request.omitChanges || large,
    });
    items += commit.changes.length + commit.operations.length + commit.senseChanges.length;
    bytes += sizeOf(commit, PAGE_BYTES);
    commits.push(commit);
  }
  return { commits, revision };
}

export async function getHistory(
  db: Reader,
  request: GetHistoryRequest,
): Promise<GetHistoryResponse> {
  const { synset, wordnet, author, pageSize } = request;
  const filters = [
    ...(wordnet ? [SUBJECTS.wordnet(wordnet)] : []),
    ...(author ? [SUBJECTS.author(author)] : []),
  ];
  const subjects = synset ? await subjectsOfSynset(db, synset) : filters.splice(0, 1);
  const revisions = await findRevisions(db, subjects, filters, request);
  const commits: Commit[] = [];
  let bytes = 0;
  for (const revision of revisions.slice(0, pageSize)) {
    if (bytes >= PAGE_BYTES) return { commits, more: true };
    const { head, receipt } = await readEntry(db, revision);
    const { latest, inEffect } = await revertState(db, revision);
    const own = synset ? await readChanges(db, revision, { synsets: [synset] }) : [];
    const first = await readChanges(db, revision, { limit: SHOWN_CHANGES });
    const prominent = await readChanges(db, revision, { synsets: receipt.prominent });
    const byId = new Map([...own, ...prominent, ...first].map((change) => [change.id, change]));
    const changes = [...byId.values()].slice(0, SHOWN_CHANGES);
    commits.push({ ...head, changes, revertedBy: inEffect ? 0 : latest });
    bytes += sizeOf(changes, PAGE_BYTES);
    // Earlier imports are no part of the story of a synset that was made in the editor.
    const created = head.kind === CommitKind.EDIT && !head.reverts && own[0] && !own[0].before;
    if (created) return { commits, more: false };
  }
  return { commits, more: revisions.length > pageSize };
}

async function subjectsOfSynset(db: Reader, id: number): Promise<string[]> {
  const subject = SUBJECTS.synset(id);
  let record = await (await WorkingCopy.open(db)).findSynset(id);
  if (!record) {
    const [last] = await findRevisions(db, [subject], [], { before: 0, pageSize: 0 });
    record = last ? (await readChanges(db, last, { synsets: [id] }))[0]?.before : undefined;
  }
  return record ? [subject, SUBJECTS.import(record.wordnet)] : [subject];
}

/** One more than a page of the revisions that concern any of the subjects and all of the filters. */
async function findRevisions(
  db: Reader,
  subjects: readonly string[],
  filters: readonly string[],
  { before, pageSize }: Pick<GetHistoryRequest, 'before' | 'pageSize'>,
): Promise<number[]> {
  const below = Math.min(before || Infinity, (await readCounter(db, COUNTERS.revision)) + 1);
  if (subjects.length === 0) {
    return Array.from({ length: Math.min(pageSize + 1, below - 1) }, (_, at) => below - 1 - at);
  }
  let query = db.selectFrom('mentions').select('revision').where('revision', '<', below);
  for (const filter of filters) {
    query = query.where((builder) =>
      builder.exists(
        builder
          .selectFrom('mentions as other')
          .select('other.revision')
          .where('other.subject', '=', filter)
          .whereRef('other.revision', '=', 'mentions.revision'),
      ),
    );
  }
  const rows = await query
    .where('subject', 'in', subjects)
    .distinct()
    .orderBy('revision', 'desc')
    .limit(pageSize + 1)
    .execute();
  return rows.map(({ revision }) => revision);
}
