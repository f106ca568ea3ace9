// Each author's undo and redo stacks, read off the log.
import { HydraError } from '@libs/platform/errors';
import type { Caller } from '@libs/platform/rpc/caller';
import type { Commit } from '@proto/lexicon/v1/commit';
import type { ChangeReport } from '../history/committer';
import { readEntry, revertState, SUBJECTS } from '../history/log';
import type { Reader } from '../storage/tables';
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

export async function undoOrRedo(
  copy: WorkingCopy,
  caller: Caller,
  direction: Direction,
): Promise<ChangeReport> {
  const next = await nextEdit(copy.db, caller.name, direction);
  if (!next) {
    const reason = `nothing_to_${direction}`;
    throw new HydraError('failed_precondition', `There is nothing to ${direction}.`, { reason });
  }
  const { revision, summary } = next.edit;
  const refusal = `Your revision ${revision} cannot be ${direction}ne`;
  return {
    ...(await invertCommit(copy, next.latest, caller, refusal)),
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
