import path from 'node:path';
import { readCounter } from '@libs/platform/database/counters';
import { CatchUp } from '@libs/platform/events/catch-up';
import { lull } from '@libs/platform/idle';
import type { StartService } from '@libs/platform/service';
import { abandonOrphans, sweep } from '@libs/platform/staged-import';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { ReviewServiceDefinition } from '@proto/lexicon/v1/review';
import { SenseServiceDefinition } from '@proto/query/v1/sense';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { wordUseBinding } from './analysis/word-use';
import { LookAhead } from './candidates/look-ahead';
import { RankerFeed } from './candidates/ranker-feed';
import { storedOffers } from './candidates/stored-offers';
import { storedTexts } from './candidates/stored-texts';
import { publishEvents } from './changes/outbox';
import { tagCountBinding } from './changes/tag-counts';
import { concordanceBinding } from './concordance/handlers';
import { corpusBinding } from './corpora/handlers';
import { annotationBinding } from './editing/handlers';
import { Encoder } from './encoder/encoder';
import { encoderBinding } from './encoder/handlers';
import { followLog } from './following/follower';
import { followProposals } from './following/proposals';
import { Indexer } from './index/indexer';
import { moveBinding } from './moving/handlers';
import { LateSenses } from './moving/late-senses';
import { finishMoves } from './moving/mover';
import { textBinding } from './reading/handlers';
import { hiddenCorpora } from './storage/hidden-corpora';
import { Ledger } from './storage/ledger';
import { backfillLessons } from './storage/lesson-rows';
import { MIGRATIONS } from './storage/migrations';
import { purgeDocuments } from './storage/removed-documents';
import type { Tables } from './storage/tables';
import { Profiles } from './ranking/evidence/profiles';
import { suggestionBindings } from './suggestions/handlers';
import { LearningRanker } from './ranking/learning-ranker';
import { teamBinding } from './teams/handlers';
import { transferHandlers } from './transfer/handlers';
import type { Dependencies } from './dependencies';

const FIRST_LULL_MS = 300;

export const startAnnotation: StartService = async (context) => {
  const { settings, bus, log } = context;
  const store = await context.openDatabase<Tables>(MIGRATIONS);
  await backfillLessons(store);
  const hidden = hiddenCorpora(store);
  await abandonOrphans(hidden);
  const history = context.connect(HistoryServiceDefinition);
  const outbox = new CatchUp(
    'publishing changes',
    (signal) => publishEvents(store, bus, signal),
    log,
  );
  const sweeper = new CatchUp(
    'sweeping',
    async (signal) => {
      await purgeDocuments(
        store.read,
        (work) => store.write((tx) => Ledger.run(tx, { author: '' }, work)),
        signal,
      );
      await sweep(hidden, signal);
    },
    log,
  );
  const deps: Dependencies = {
    settings,
    store,
    catalog: context.connect(CatalogServiceDefinition),
    senses: context.connect(SenseServiceDefinition),
    views: context.connect(ViewServiceDefinition),
    encoder: new Encoder(path.join(settings.data, 'encoder'), store, log),
    async write(origin, work) {
      const result = await store.write((tx) => Ledger.run(tx, origin, work));
      // The answer goes out first.
      setImmediate(() => outbox.poke());
      return result;
    },
    followProposals: () => settler.run(),
    async followLexicon() {
      await follower.run();
      return readCounter(store.read, 'lexicon');
    },
  };
  const follower = new CatchUp(
    'following the lexicon',
    (signal) => followLog(deps, history, signal),
    log,
  );
  const mover = new CatchUp('moving corpora', (signal) => finishMoves(deps, signal), log);
  const poke = (): void => follower.poke();
  bus.subscribe({ topic: 'lexicon.commit', queue: 'annotation', onEvent: poke, onConnected: poke });
  const review = context.connect(ReviewServiceDefinition);
  const lexicon = context.connect(LexiconServiceDefinition);
  const settler = new CatchUp(
    'following proposals',
    (signal) => {
      const late = new LateSenses(deps, { signal });
      return followProposals(deps, { review, history, lexicon, late }, signal);
    },
    log,
  );
  bus.subscribe({ topic: 'lexicon.proposal', onEvent: () => settler.poke() });

  const index = new Indexer(deps);

  const texts = storedTexts(store.read, deps.senses);
  const ranker = new LearningRanker(texts, new Profiles(deps.senses));
  const feed = new RankerFeed(store.read, ranker);
  const currentRanker = (): Promise<LearningRanker> => feed.catchUp().then(() => ranker);
  const ahead = new LookAhead(store.read, texts, deps.encoder, currentRanker, log);
  let background: CatchUp[] | undefined;
  return {
    bindings: [
      corpusBinding(deps, transferHandlers(deps)),
      moveBinding(deps, () => mover.run()),
      textBinding(deps, index),
      annotationBinding(deps, storedOffers(currentRanker, ahead)),
      concordanceBinding(deps, index),
      teamBinding(deps, index),
      tagCountBinding(store),
      wordUseBinding(store.read),
      encoderBinding(deps.encoder),
      ...suggestionBindings(deps, texts, currentRanker),
    ],
    positions: async () => ({
      lexicon: await readCounter(store.read, 'lexicon'),
      annotation: await readCounter(store.read, 'sequence'),
    }),
    warmUp() {
      // A start's first search goes ahead of all this.
      let calm: Promise<void> | undefined;
      const afterLull =
        (work: (signal: AbortSignal) => Promise<void>) =>
        async (signal: AbortSignal): Promise<void> => {
          await (calm ??= lull(FIRST_LULL_MS, signal));
          await work(signal);
        };
      background ??= [
        index.keepUp(log),
        new CatchUp(
          'learning from the corpora',
          afterLull((signal) => feed.warmUp(signal)),
          log,
        ),
        new CatchUp(
          'encoding the corpora',
          afterLull((signal) => ahead.encodeCorpora(signal)),
          log,
        ),
      ];
    },
    async stop() {
      await Promise.all([
        follower.stop(),
        settler.stop(),
        sweeper.stop(),
        mover.stop(),
        ...(background ?? []).map((each) => each.stop()),
        ahead.stop(),
        deps.encoder.stop(),
      ]);
      await outbox.stop();
    },
  };
};
