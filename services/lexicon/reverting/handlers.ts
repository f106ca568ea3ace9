import { inSnapshot } from '@libs/platform/database/database';
import type { Call, Handlers } from '@libs/platform/rpc/server';
import type { HistoryServiceDefinition, UndoRequest } from '@proto/lexicon/v1/history';
import { requireUnused } from '../catalog/wordnets';
import type { Dependencies } from '../dependencies';
import type { Outcome } from '../history/committer';
import { readEntry, revertState } from '../history/log';
import { revert } from './revert';
import { wordnetsAddedBy } from './revert-catalog';
import { type Direction, nextEdit, passOver, undoOrRedo } from './undo';

/** The methods of `HistoryService` that take commits back. */
export function revertHandlers({
  database,
  committer,
  corporaOf,
}: Dependencies): Pick<
  Handlers<HistoryServiceDefinition>,
  'revert' | 'undo' | 'redo' | 'passOver' | 'getUndoState'
> {
  const handlerOf =
    (direction: Direction) =>
    ({ key, dryRun, reverts }: UndoRequest, { caller }: Call): Promise<Outcome> =>
      committer.commit({ author: caller.name, key, content: direction, dryRun }, (copy) =>
        undoOrRedo(copy, caller, direction, reverts),
      );

  return {
    async revert({ revision, key, dryRun }, { caller }) {
      const added = wordnetsAddedBy(await readEntry(database.read, revision));
      if ((await revertState(database.read, revision)).inEffect) {
        for (const wordnet of added) await requireUnused(wordnet, corporaOf);
      }
      const request = { author: caller.name, key, content: `revert ${revision}`, dryRun };
      return committer.commit(request, (copy) => revert(copy, revision, caller));
    },
    undo: handlerOf('undo'),
    redo: handlerOf('redo'),
    async passOver({ revision }, { caller }) {
      await database.write((tx) => passOver(tx, caller.name, revision));
      return {};
    },
    getUndoState: (_request, { caller }) =>
      inSnapshot(database, async (db) => ({
        undo: (await nextEdit(db, caller.name, 'undo'))?.edit,
        redo: (await nextEdit(db, caller.name, 'redo'))?.edit,
      })),
  };
}
