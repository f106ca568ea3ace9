import type { Call } from '@libs/platform/rpc/call';
import type { Client } from '@libs/platform/rpc/client';
import type { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import type { Engine } from '../engine';
import type { LexiconFeed } from '../feeds/lexicon-feed';
import { Graph } from '../graph/graph';
import type { Lemmatisers } from '../lemmas/lemmatisers';
import { HeldRevisions } from './held-revisions';

const TIMEOUT_MS = 20_000;

/** An engine whose only snapshot is of a past revision. */
export interface PastEngine extends Engine {
  /** When that revision was made. */
  readonly time?: string;
}

/** Opens the store as it was, in a graph of its own. */
export class Past {
  private readonly held: HeldRevisions<PastEngine>;
  private readonly stopping = new AbortController();

  constructor(
    private readonly present: Engine,
    private readonly feed: LexiconFeed,
    private readonly releases: Client<ReleaseServiceDefinition>,
    /** Lemmatisers keep what they have learnt of one graph only. */
    private readonly newLemmatisers: () => Lemmatisers,
    /** All that the visitors of a published wordnet may open. */
    private readonly published: { open(call: Call, at: string): Promise<Engine> },
  ) {
    this.held = new HeldRevisions(present.settings.maxPastRevisions);
  }

  /** The lexicon is asked each time: a new wordnet may have a deleted one's id, and its versions. */
  async open(at: string, call: Call): Promise<PastEngine> {
    if (call.caller.publication !== undefined) return this.published.open(call, at);
    const options = { signal: call.signal, timeoutMs: TIMEOUT_MS };
    const { revision, time } = await this.releases.findRevision({ at }, options);
    // After an older backup has been restored, other commits get the same numbers.
    return this.held.get(`${revision} ${time}`, () => this.load(revision, time), call);
  }

  stop(): void {
    this.stopping.abort();
    this.held.clear();
  }

  private async load(revision: number, time?: string): Promise<PastEngine> {
    const { signal } = this.stopping;
    const graph = new Graph();
    await graph.apply(await this.feed.at(revision, signal), signal);
    const { snapshot } = graph;
    return {
      ...this.present,
      time,
      lemmatisers: this.newLemmatisers(),
      snapshotAt(_minRevision, wordnet) {
        if (wordnet !== undefined) snapshot.catalog.requireWordnet(wordnet);
        return Promise.resolve(snapshot);
      },
    };
  }
}
