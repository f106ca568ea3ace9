// Each author's undo and redo stacks, read off the log. An edit that was passed over is marked as
// undone by its own revision: that is on neither stack, and still ends the redos that it ended.
import { advanceCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import type { Caller } from '@libs/platform/rpc/caller';
import type { Commit } from '@proto/lexicon/v1/commit';
import type { ChangeReport } from '../history/committer';
import { readEntry, revertState, SUBJECTS } from '../history/log';
import { COUNTERS, type Reader, type Writer } from '../storage/tables';
import type { WorkingCopy } from '../working-copy/working-copy';
import { invertCommit } from './revert';

export type Direction = 'undo' | 'redo';

const PAGE_ROWS = 20;

async function lastEdit(db: Reader, undoer: string): Promise<number> {
  // Two queries, so that each is answered from the index.
  const edits = db.selectFrom('commits').where('undoer', '=', undoer);
  const latest = edits.select('revision').orderBy('revision', 'desc').limit(1);
  const standing = await latest.where('undone', '=', 0).executeTakeFirst();
  const since = standing?.revision ?? 0;
  const undone = await latest.where('undone', '>', since).executeTakeFirst();
  return Math.max(since, undone?.revision ?? 0);
}

/** The edit that an undo or redo acts on. One that someone has reverted meanwhile is passed over. */
export async function nextEdit(
  db: Reader,
  author: string,
  direction: Direction,
): Promise<{ edit: Commit; latest: number } | undefined> {
  const undoer = SUBJECTS.author(author);
  const edits = db.selectFrom('commits').select('revision').where('undoer', '=', undoer);
  const stack =
    direction === 'undo'
      ? edits.where('undone', '=', 0).orderBy('revision', 'desc')
      : edits.where('undone', '>', await lastEdit(db, undoer)).orderBy('undone', 'desc');
  for (let offset = 0; ; offset += PAGE_ROWS) {
    const rows = await stack.limit(PAGE_ROWS).offset(offset).execute();
    for (const { revision } of rows) {
      const { latest, inEffect } = await revertState(db, revision);
      if (inEffect !== (direction === 'undo')) continue;
      return { edit: (await readEntry(db, revision)).head, latest };
    }
    if (rows.length < PAGE_ROWS) return undefined;
  }
}

/** Adds the way out to a refusal that would otherwise be the answer for ever. */
function passable(error: unknown, edit: number, direction: Direction): unknown {
  if (!(error instanceof HydraError) || error.transient) return error;
  const { code, message, details, reason, values } = error;
  const advice = `Pass over revision ${edit} to ${direction} your other edits.`;
  return new HydraError(code, `${message} ${advice}`, {
    details: { ...details, edit },
    reason,
    values,
  });
}

export async function passOver(tx: Writer, author: string, revision: number): Promise<void> {
  await advanceCounter(tx, COUNTERS.revision, 0);
  const own = tx.selectFrom('commits').where('undoer', '=', SUBJECTS.author(author));
  if (!(await own.select('revision').where('revision', '=', revision).executeTakeFirst())) {
    throw new HydraError('not_found', `Revision ${revision} is no edit of yours.`);
  }
  await tx
    .updateTable('commits')
    .set({ undone: revision })
    .where('revision', '=', revision)
    .execute();
}

export async function undoOrRedo(
  copy: WorkingCopy,
  caller: Caller,
  direction: Direction,
  reverts: number,
): Promise<ChangeReport> {
  const next = await nextEdit(copy.db, caller.name, direction);
  if (!next) {
    const reason = `nothing_to_${direction}`;
    throw new HydraError('failed_precondition', `There is nothing to ${direction}.`, { reason });
  }
  const { revision, summary } = next.edit;
  if (reverts && reverts !== next.latest) {
    const message = `Nothing was ${direction}ne, since another edit is next by now: ${summary}`;
    throw new HydraError('aborted', message);
  }
  const refusal = `Your revision ${revision} cannot be ${direction}ne`;
  const report = await invertCommit(copy, next.latest, caller, refusal).catch((error: unknown) => {
    throw passable(error, revision, direction);
  });
  return {
    ...report,
    summary: `${direction === 'undo' ? 'Undid' : 'Redid'} ${revision}: ${summary}`,
    async alsoWrite(tx, now) {
      await tx
        .updateTable('commits')
        .set({ undone: direction === 'undo' ? now : 0 })
        .where('revision', '=', revision)
        .execute();
    },
  };
}
