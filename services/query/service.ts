import type { StartService } from '@libs/platform/service';
import { TagCountServiceDefinition } from '@proto/annotation/v1/change';
import { WordUseServiceDefinition } from '@proto/annotation/v1/word_use';
import { AuthorshipServiceDefinition } from '@proto/lexicon/v1/authorship';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { MorphologyServiceDefinition } from '@proto/lexicon/v1/morphology';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { TranslationServiceDefinition } from '@proto/lexicon/v1/translation';
import type { AuthorshipSource } from './authorship/authorship';
import type { Engine } from './engine';
import { AuthorshipFeed } from './feeds/authorship-feed';
import { LexiconFeed } from './feeds/lexicon-feed';
import { Replica } from './feeds/replica';
import { TagCountFeed } from './feeds/tag-counts';
import { Evaluator } from './formulas/evaluator';
import { Lemmatisers } from './lemmas/lemmatisers';
import { Morphologies } from './lemmas/morphologies';
import { WordUseFeed } from './lemmas/word-use';
import { pastBinding, withPast } from './past/handlers';
import { Past } from './past/past';
import { publishedBinding } from './published/handlers';
import { Published } from './published/published';
import { queryBinding } from './search/handlers';
import { senseBinding } from './senses/handlers';
import { statisticsBinding } from './statistics/handlers';
import { conceptBinding } from './translating/handlers';
import { validationBinding } from './validation/handlers';
import { viewBinding } from './views/handlers';
import { WarmUp } from './warm-up';
import { wordnetBinding } from './wordnet/handlers';

/** Starts the query service. It stores nothing: all that it knows, it fetches from the others. */
export const startQuery: StartService = (context) => {
  const { settings, log, bus } = context;
  const feed = new LexiconFeed({
    catalog: context.connect(CatalogServiceDefinition),
    history: context.connect(HistoryServiceDefinition),
    lexicon: context.connect(LexiconServiceDefinition),
  });
  let warmUp: WarmUp | undefined;
  const replica = new Replica(feed, log, (snapshot) => warmUp?.consider(snapshot));
  const tagCounts = new TagCountFeed(context.connect(TagCountServiceDefinition), log);
  const authorship = new AuthorshipFeed(context.connect(AuthorshipServiceDefinition), log);
  const authorshipAt: AuthorshipSource = (revision) => authorship.at(revision);
  const morphologies = context.connect(MorphologyServiceDefinition);
  const publications = context.connect(PublicationServiceDefinition);
  const published = new Published({ settings, log, feed, publications, morphologies });
  const followers = {
    'lexicon.commit': [replica, authorship, published],
    'annotation.change': [tagCounts],
  };
  for (const [topic, feeds] of Object.entries(followers)) {
    const poke = (): void => feeds.forEach((each) => each.poke());
    bus.subscribe({ topic, onEvent: poke, onConnected: poke });
  }

  const wordUse = new WordUseFeed(context.connect(WordUseServiceDefinition));
  const newLemmatisers = (): Lemmatisers =>
    new Lemmatisers(new Morphologies(morphologies), wordUse);
  const engine: Engine = {
    settings,
    evaluator: new Evaluator(settings, () => tagCounts.current(), authorshipAt),
    lemmatisers: newLemmatisers(),
    corpusCounts: (corpus) => tagCounts.ofCorpus(corpus),
    snapshotAt: (minRevision, wordnet) => replica.snapshotAt(minRevision, wordnet),
  };
  const releases = context.connect(ReleaseServiceDefinition);
  const past = new Past(engine, feed, releases, newLemmatisers, published);
  const readers = [queryBinding, viewBinding, senseBinding, validationBinding, wordnetBinding];
  return Promise.resolve({
    bindings: [
      ...readers.map((of) => withPast(of, engine, past)),
      withPast((each) => statisticsBinding(each, authorshipAt), engine, past),
      pastBinding(past),
      publishedBinding(published, publications),
      conceptBinding(
        engine,
        () => tagCounts.current(),
        context.connect(TranslationServiceDefinition),
      ),
    ],
    positions() {
      // Whoever asks about the lag expects it to close.
      replica.follow();
      tagCounts.follow();
      return Promise.resolve({ lexicon: replica.revision, annotation: tagCounts.sequence });
    },
    warmUp() {
      warmUp = new WarmUp(engine.evaluator, log);
      warmUp.consider(replica.snapshot);
      replica.follow();
      published.follow();
    },
    async stop() {
      past.stop();
      warmUp?.stop();
      await Promise.all([replica.stop(), tagCounts.stop(), authorship.stop(), published.stop()]);
    },
  });
};
