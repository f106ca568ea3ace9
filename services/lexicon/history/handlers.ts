import { inSnapshot } from '@libs/platform/database/database';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import { overLimit } from '@libs/platform/settings';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { wordnetsAddedBy } from '../catalog/revert';
import { requireUnused } from '../catalog/wordnets';
import { counted } from '../editing/labels';
import type { Dependencies } from '../dependencies';
import type { Outcome } from './committer';
import { getHistory, listCommits } from './listing';
import { readEntry, standingOf } from './log';
import { revert } from './revert';
import { type Direction, nextEdit, step } from './undo';

export function historyBinding({
  database,
  committer,
  settings,
  corporaOf,
}: Dependencies): Binding {
  function paged<Request extends { pageSize: number }>(request: Request, usual: number): Request {
    if (request.pageSize > settings.maxPageSize) {
      throw overLimit(
        settings,
        'maxPageSize',
        `The page has ${counted(request.pageSize, 'commit')}`,
      );
    }
    return { ...request, pageSize: request.pageSize || usual };
  }

  const stepping =
    (direction: Direction) =>
    ({ key }: { key: string }, { caller }: Call): Promise<Outcome> =>
      committer.commit({ author: caller.name, key, content: direction }, (copy) =>
        step(copy, caller, direction),
      );

  return bind(HistoryServiceDefinition, {
    listCommits: (request) => listCommits(database.read, paged(request, 100)),
    getHistory: (request) => inSnapshot(database, (db) => getHistory(db, paged(request, 50))),
    async revert({ revision, key, dryRun }, { caller }) {
      const added = wordnetsAddedBy(await readEntry(database.read, revision));
      if ((await standingOf(database.read, revision)).inEffect) {
        for (const wordnet of added) await requireUnused(wordnet, corporaOf);
      }
      const request = { author: caller.name, key, content: `revert ${revision}`, dryRun };
      return committer.commit(request, (copy) => revert(copy, revision, caller));
    },
    undo: stepping('undo'),
    redo: stepping('redo'),
    getUndoState: (_request, { caller }) =>
      inSnapshot(database, async (db) => ({
        undo: (await nextEdit(db, caller.name, 'undo'))?.edit,
        redo: (await nextEdit(db, caller.name, 'redo'))?.edit,
      })),
  });
}
