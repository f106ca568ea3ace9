import { HydraError } from '@libs/platform/errors';
import { CatchUp } from '@libs/platform/events/catch-up';
import type { Logger } from '@libs/platform/logger';
import type { Call } from '@libs/platform/rpc/call';
import type { Client } from '@libs/platform/rpc/client';
import type { Settings } from '@libs/platform/settings';
import type { MorphologyServiceDefinition } from '@proto/lexicon/v1/morphology';
import type { Publication, PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import type { Engine } from '../engine';
import type { LexiconFeed } from '../feeds/lexicon-feed';
import { Evaluator } from '../formulas/evaluator';
import { ConfirmedEndings } from '../lemmas/endings';
import { FormTable } from '../lemmas/form-table';
import { Lemmatisers } from '../lemmas/lemmatisers';
import { Morphologies } from '../lemmas/morphologies';
import type { WordUse, WordUseFeed } from '../lemmas/word-use';
import { PublishedGraph } from './published-graph';

const TIMEOUT_MS = 20_000;

export interface PublishedParts {
  readonly settings: Settings;
  readonly log: Logger;
  readonly feed: LexiconFeed;
  readonly publications: Client<PublicationServiceDefinition>;
  readonly morphologies: Client<MorphologyServiceDefinition>;
}

export interface PublishedEngine extends Engine {
  /** As the lexicon last gave it, with the releases that there were then. */
  readonly publication: () => Publication;
}

interface Held {
  readonly graph: PublishedGraph;
  readonly engine: PublishedEngine;
  publication: Publication;
}

function notPublished(what: string): HydraError {
  return new HydraError('permission_denied', `${what} not published. Sign in, or send a token.`, {
    reason: 'not_published',
  });
}

/** What corpora show of forms where there are none. */
function withoutCorpora(): Pick<WordUseFeed, 'current'> {
  let use: WordUse | undefined;
  return {
    current(language) {
      const [texts, confirmed] = [new FormTable(language), new ConfirmedEndings()];
      use ??= { texts, pairs: texts, confirmed, textsStamp: 0, pairsStamp: 0 };
      return Promise.resolve(use);
    },
  };
}

/** Holds the published wordnet for as long as it is published, and follows its edits. */
export class Published {
  private catchUp?: CatchUp;
  private held?: Held;

  constructor(private readonly parts: PublishedParts) {}

  /** Says that there may be new commits. */
  poke(): void {
    if (this.held?.publication.version === '') this.catchUp?.poke();
  }

  /** Starts following, if it has not yet. */
  follow(): CatchUp {
    const step = (signal: AbortSignal): Promise<void> => this.step(signal);
    return (this.catchUp ??= new CatchUp('Following the publication', step, this.parts.log));
  }

  /** The lexicon is asked unless the gateway has just heard of the same publication from it. */
  async open({ caller }: Pick<Call, 'caller'>, at = ''): Promise<PublishedEngine> {
    if (!this.held || this.held.publication.stamp !== caller.publication) await this.follow().run();
    if (!this.held) throw new HydraError('not_found', 'No wordnet is published here.');
    const { wordnet, version } = this.held.publication;
    if (at && (!version || at !== `${wordnet}:${version}`)) throw notPublished('The past is');
    return this.held.engine;
  }

  async stop(): Promise<void> {
    await this.catchUp?.stop();
  }

  private async step(signal: AbortSignal): Promise<void> {
    const ask = async (): Promise<Publication | undefined> =>
      (await this.parts.publications.getPublication({}, { signal, timeoutMs: TIMEOUT_MS }))
        .publication;
    for (let publication = await ask(); ;) {
      if (publication?.stamp !== this.held?.publication.stamp) this.held = undefined;
      if (!publication) return;
      const graph = this.held?.graph ?? new PublishedGraph(publication, this.parts.feed);
      const update = await graph.fetch(signal);
      // While that was fetched, the wordnet may have been deleted and its id given to another.
      if (update?.catalog) publication = await ask();
      if (publication?.stamp !== graph.publication.stamp) continue;
      if (update) await graph.apply(update, signal);
      this.held ??= this.hold(graph);
      this.held.publication = publication;
      return;
    }
  }

  /** Nothing is taken from the engine of the present, so that what that gains does not become public. */
  private hold(graph: PublishedGraph): Held {
    const { settings, morphologies } = this.parts;
    const { publication } = graph;
    const engine: PublishedEngine = {
      settings,
      evaluator: new Evaluator(
        settings,
        () => Promise.reject(notPublished('The corpora are')),
        () => Promise.reject(notPublished('The history is')),
      ),
      lemmatisers: new Lemmatisers(new Morphologies(morphologies), withoutCorpora()),
      corpusCounts: () => Promise.reject(notPublished('The corpora are')),
      publication: () => held.publication,
      snapshotAt: async (minRevision, wordnet) => {
        if (!publication.version && graph.snapshot.revision < minRevision) {
          await this.follow().run();
        }
        if (wordnet !== undefined) graph.snapshot.catalog.requireWordnet(wordnet);
        return graph.snapshot;
      },
    };
    const held = { graph, engine, publication };
    return held;
  }
}
