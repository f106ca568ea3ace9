import { HydraError } from '@libs/platform/errors';
import { CatchUp } from '@libs/platform/events/catch-up';
import type { Logger } from '@libs/platform/logger';
import { Graph } from '../graph/graph';
import type { Snapshot } from '../graph/snapshot';
import type { LexiconFeed } from './lexicon-feed';

/** A command that never searches is over before this, and is spared the loading. */
const IDLE_START_MS = 1_500;

/** Keeps the graph at the lexicon's latest revision. */
export class Replica {
  private readonly graph = new Graph();
  private readonly idleStart = setTimeout(() => this.follow(), IDLE_START_MS).unref();
  private catchUp?: CatchUp;
  private loaded = false;

  constructor(
    private readonly feed: LexiconFeed,
    private readonly log: Logger,
    private readonly onSnapshot?: (snapshot: Snapshot) => void,
  ) {}

  get snapshot(): Snapshot {
    return this.graph.snapshot;
  }

  get revision(): number {
    return this.graph.snapshot.revision;
  }

  /** Says that there may be new commits. */
  poke(): void {
    this.catchUp?.poke();
  }

  /** Starts following, if it has not yet. */
  follow(): CatchUp {
    clearTimeout(this.idleStart);
    const step = (signal: AbortSignal): Promise<void> => this.step(signal);
    return (this.catchUp ??= new CatchUp('Following the lexicon', step, this.log));
  }

  /**
   * The latest snapshot, of at least this revision. Given a wordnet, it has that wordnet or the
   * lexicon does not: one that was just imported is waited for.
   */
  async snapshotAt(minRevision: number, wordnet?: string): Promise<Snapshot> {
    const suffices = ({ revision, catalog }: Snapshot): boolean =>
      this.loaded && revision >= minRevision && (!wordnet || catalog.wordnets.has(wordnet));
    if (!suffices(this.graph.snapshot)) await this.follow().run();
    const { snapshot } = this.graph;
    if (snapshot.revision < minRevision) {
      const message = `There is no revision ${minRevision}: the latest is ${snapshot.revision}.`;
      throw new HydraError('out_of_range', message);
    }
    if (wordnet !== undefined) snapshot.catalog.requireWordnet(wordnet);
    return snapshot;
  }

  async stop(): Promise<void> {
    clearTimeout(this.idleStart);
    await this.catchUp?.stop();
  }

  private async step(signal: AbortSignal): Promise<void> {
    const { revision, catalog } = this.graph.snapshot;
    let update = this.loaded ? await this.feed.since(revision, signal) : 'behind';
    if (update === 'behind')
      update = await this.feed.everything([...catalog.wordnets.keys()], signal);
    if (update) await this.graph.apply(update, signal);
    this.loaded = true;
    if (update) this.onSnapshot?.(this.graph.snapshot);
  }
}
