import { readCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { CatchUp } from '@libs/platform/events/catch-up';
import { describeFormats } from '@libs/platform/files/formats';
import { bind } from '@libs/platform/rpc/server';
import type { ServiceContext, StartService } from '@libs/platform/service';
import { abandonOrphans, sweep } from '@libs/platform/staged-import';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { authorshipBinding } from './authorship/handlers';
import { catalogBinding } from './catalog/handlers';
import type { CorporaOf, Dependencies } from './dependencies';
import { discussionBinding } from './discussions/handlers';
import { lexiconBinding } from './editing/handlers';
import { exportWordnet } from './exporting/export';
import { WORDNET_FORMATS } from './formats/formats';
import { Committer } from './history/committer';
import { logHandlers } from './history/handlers';
import { outbox } from './history/outbox';
import { importWordnet } from './importing/import';
import { wordnetWork } from './importing/wordnet-work';
import { morphologyBinding } from './morphology/handlers';
import { announceProposal } from './proposals/announcing';
import { reviewBinding } from './proposals/handlers';
import { publicationBinding } from './publication/handlers';
import { releaseBinding } from './releases/handlers';
import { revertHandlers } from './reverting/handlers';
import { sheetBinding } from './sheets/import';
import { stagedEditions } from './storage/editions';
import { MIGRATIONS } from './storage/migrations';
import { COUNTERS, type Tables } from './storage/tables';
import { translationBinding } from './translating/handlers';

async function corporaOf(context: ServiceContext, wordnet: string): ReturnType<CorporaOf> {
  try {
    const { corpora } = await context
      .connect(CorpusServiceDefinition)
      .listCorpora({ wordnet, withFormer: true });
    const ids = (using: boolean): string[] =>
      corpora.filter((corpus) => (corpus.wordnet === wordnet) === using).map(({ id }) => id);
    return { using: ids(true), moved: ids(false) };
  } catch (cause) {
    const { code, message } = HydraError.from(cause);
    const unknown = `It is not known whether a corpus uses "${wordnet}", so the wordnet was kept.`;
    throw new HydraError(code, `${message} ${unknown}`, { cause });
  }
}

export const startLexicon: StartService = async (context) => {
  const { settings, log, bus } = context;
  const database = await context.openDatabase<Tables>(MIGRATIONS);
  const editions = stagedEditions(database);
  await abandonOrphans(editions);
  const announcer = new CatchUp('announcing commits', outbox(database, bus), log);
  const sweeper = new CatchUp('sweeping', (signal) => sweep(editions, signal), log);
  const stopping = new AbortController();
  const deps: Dependencies = {
    database,
    settings,
    committer: new Committer(database, () => announcer.poke()),
    corporaOf: (wordnet) => corporaOf(context, wordnet),
    announce: (proposal) => announceProposal(bus, proposal),
  };
  return {
    bindings: [
      authorshipBinding(deps),
      catalogBinding(deps),
      discussionBinding(deps, bus),
      lexiconBinding(deps),
      bind(HistoryServiceDefinition, {
        ...logHandlers(database, settings),
        ...revertHandlers(deps),
        getWordnetWork: ({ wordnet }) => wordnetWork(deps, wordnet),
      }),
      morphologyBinding(deps),
      reviewBinding(deps),
      sheetBinding(deps),
      releaseBinding(deps),
      publicationBinding(deps, stopping.signal),
      translationBinding(deps),
      bind(TransferServiceDefinition, {
        importWordnet: (requests, call) => importWordnet(deps, requests, call),
        exportWordnet: (request, { signal }) => exportWordnet(settings, request, signal),
        listWordnetFormats: () => describeFormats(WORDNET_FORMATS),
      }),
    ],
    positions: async () => ({ lexicon: await readCounter(database.read, COUNTERS.revision) }),
    async stop() {
      stopping.abort(new HydraError('unavailable', 'The service is shutting down.'));
      await Promise.all([announcer.stop(), sweeper.stop()]);
    },
  };
};
