import { advanceCounter } from '@libs/platform/database/counters';
import { type Database, inSnapshot } from '@libs/platform/database/database';
import { pauseIfDue } from '@libs/platform/pause';
import {
  findFirstTry,
  type KeyedRequest,
  type RequestKey,
  requestKey,
} from '@libs/platform/request-keys';
import { Commit, CommitKind, type SenseChange, type SynsetChange } from '@proto/lexicon/v1/commit';
import { noteHeirs } from '../storage/comment-heirs';
import { COUNTERS, type Reader, type Tables, type Writer } from '../storage/tables';
import type { Step } from '../wording/steps';
import { wordnetsOf, WorkingCopy } from '../working-copy/working-copy';
import { eventOf } from './event';
import {
  appendCommit,
  findRequest,
  type Receipt,
  SHOWN_CHANGES,
  SUBJECTS,
  wholeCommit,
} from './log';

const MAX_ANSWERED_ITEMS = 1_000;

/** What a change says of itself, once it has been made in a working copy. */
export interface ChangeReport extends Partial<Omit<Receipt, 'fingerprint' | 'prominent'>> {
  readonly kind: CommitKind;
  readonly summary: string;
  readonly steps?: readonly Step[];
  /** The working copy's changes, if the change has them at hand. */
  readonly changes?: SynsetChange[];
  readonly senseChanges?: SenseChange[];
  readonly reverseSenseChanges?: SenseChange[];
  readonly reverts?: number;
  /** Whether the author's Undo acts on it. */
  readonly undoable?: boolean;
  /** The proposal that it applies. The commit is then by that author, and reviewed by the request's. */
  readonly accepts?: { readonly id: number; readonly author: string };
  /** What the history can find it by, besides its author, wordnets and synsets. */
  readonly subjects?: readonly string[];
  /** Further writes of the same transaction. */
  readonly alsoWrite?: (tx: Writer, revision: number) => Promise<void>;
}

export interface Request extends KeyedRequest {
  readonly dryRun?: boolean;
}

export interface Outcome extends Pick<Receipt, 'warnings' | 'cost'> {
  readonly revision: number;
  readonly ids: Receipt['ids'];
  /** Absent if nothing changed. */
  readonly commit?: Commit;
}

/** Makes a change in the working copy. `tx` is absent in a dry run. */
export type Change = (copy: WorkingCopy, tx?: Writer) => Promise<ChangeReport> | ChangeReport;

/** The one way to change the store: each change is one transaction under the next revision. */
export class Committer {
  constructor(
    private readonly database: Database<Tables>,
    private readonly onCommit: () => void,
  ) {}

  async commit(request: Request, change: Change): Promise<Outcome> {
    if (request.dryRun) return inSnapshot(this.database, (db) => run(db, request, change));
    const outcome = await this.database.write(async (tx) => {
      await advanceCounter(tx, COUNTERS.revision, 0);
      return run(tx, request, change, tx);
    });
    this.onCommit();
    return { ...outcome, commit: outcome.commit && cutShort(outcome.commit) };
  }
}

/** A commit as it is answered, with the start of its long lists. The log has the rest. */
function cutShort(commit: Commit): Commit {
  return {
    ...commit,
    operations: commit.operations.slice(0, MAX_ANSWERED_ITEMS),
    changes: commit.changes.slice(0, MAX_ANSWERED_ITEMS),
  };
}

/** The outcome that a request had at its first try, if this is a retry. */
async function firstOutcome(db: Reader, key: RequestKey): Promise<Outcome | undefined> {
  const first = await findFirstTry(
    key,
    (id) => findRequest(db, id).then((found) => found && { head: found.head, ...found.receipt }),
    ({ head: { revision } }) => ({
      code: 'already_exists',
      message: `That key was used for another request, revision ${revision}.`,
      details: { revision },
    }),
  );
  if (!first) return undefined;
  return {
    revision: first.head.revision,
    ids: first.ids,
    warnings: first.warnings,
    cost: first.cost,
    commit: await wholeCommit(db, first.head),
  };
}

async function run(db: Reader, request: Request, change: Change, tx?: Writer): Promise<Outcome> {
  const key = requestKey(request);
  const first = tx && (await firstOutcome(db, key));
  if (first) return first;

  const copy = await WorkingCopy.open(db);
  const report = await change(copy, tx);
  const { ids = {}, guarded = null, editions = [], warnings, cost } = report;
  const said = { ids, ...(cost && { warnings, cost }) };
  const commit = await commitOf(copy, report, request.author);
  const unchanged = commit.changes.length + commit.catalogChanges.length === 0 && !commit.reverts;
  if (unchanged) return { revision: copy.catalog.revision, ids };
  for (const page of copy.operations.decoded()) {
    if (tx && commit.operations.length >= MAX_ANSWERED_ITEMS) break;
    commit.operations.push(...page);
    await pauseIfDue();
  }
  if (!tx) return { revision: copy.catalog.revision, ...said, commit };

  const revision = (commit.revision = await advanceCounter(tx, COUNTERS.revision));
  const synsets = [...new Set([...commit.changes.map(({ id }) => id), ...copy.linked])];
  const prominent = commit.changes
    .filter(({ before, after }) => !before || !after)
    .slice(0, SHOWN_CHANGES)
    .map(({ id }) => id);
  await copy.save(tx, commit.changes);
  await noteHeirs(tx, commit.senseChanges);
  await appendCommit(tx, {
    commit,
    operations: copy.operations.encoded(),
    event: eventOf(commit, synsets),
    receipt: { fingerprint: key.fingerprint, ...said, prominent, guarded, editions },
    requestKey: key.id,
    undoable: report.undoable ?? false,
    subjects: [
      ...[commit.author, request.author].map(SUBJECTS.author),
      ...[...commit.wordnets, ...wordnetsOf(commit.changes), ...copy.linkedWordnets].map(
        SUBJECTS.wordnet,
      ),
      ...(commit.kind === CommitKind.IMPORT ? commit.wordnets.map(SUBJECTS.import) : []),
      ...(commit.catalogChanges.length > 0 ? [SUBJECTS.catalog] : []),
      ...synsets.map(SUBJECTS.synset),
      ...(report.subjects ?? []),
    ],
    reverseSenseChanges: report.reverseSenseChanges ?? [],
  });
  await report.alsoWrite?.(tx, revision);
  return { revision, ...said, commit };
}

async function commitOf(copy: WorkingCopy, report: ChangeReport, author: string): Promise<Commit> {
  const { kind, summary, steps = [], senseChanges = [], reverts = 0, accepts } = report;
  const changes = report.changes ?? (await copy.changes());
  const catalogChanges = copy.catalog.changes;
  const wordnets =
    kind === CommitKind.EDIT
      ? wordnetsOf(changes)
      : catalogChanges.flatMap(({ before, after }) => (before ?? after)?.wordnet?.id ?? []);
  return {
    ...Commit.fromPartial({ kind, author, summary, wordnets, reverts }),
    ...(accepts && { proposal: accepts.id, author: accepts.author, reviewer: author }),
    steps: steps.map(({ message }) => message),
    stepReasons: steps.map(({ reason, values }) => ({ reason, values })),
    time: new Date().toISOString(),
    operations: [],
    changes,
    changeCount: changes.length,
    senseChanges,
    catalogChanges,
  };
}
