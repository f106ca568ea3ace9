import { type Database, inSnapshot } from '@libs/platform/database/database';
import type { Handlers } from '@libs/platform/rpc/server';
import { overLimit, type Settings } from '@libs/platform/settings';
import type { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import type { Tables } from '../storage/tables';
import { counted } from '../wording/labels';
import { getHistory, listCommits } from './listing';

/** The methods of `HistoryService` that read the log. */
export function logHandlers(
  database: Database<Tables>,
  settings: Settings,
): Pick<Handlers<HistoryServiceDefinition>, 'listCommits' | 'getHistory'> {
  function paged<Request extends { pageSize: number }>(request: Request, usual: number): Request {
    if (request.pageSize > settings.maxPageSize) {
      const what = `The page has ${counted(request.pageSize, 'commit')}`;
      throw overLimit(settings, 'maxPageSize', what);
    }
    return { ...request, pageSize: request.pageSize || usual };
  }

  return {
    listCommits: (request) => listCommits(database.read, paged(request, 100)),
    getHistory: (request) => inSnapshot(database, (db) => getHistory(db, paged(request, 50))),
  };
}
