import { keepPublicPart, publicDetails, publicIds } from '@libs/wordnet/public-part';
import { Synset } from '@proto/lexicon/v1/model';
import type { Publication } from '@proto/lexicon/v1/publication';
import type { LexiconFeed } from '../feeds/lexicon-feed';
import { Catalog } from '../graph/catalog';
import { Graph, type Update } from '../graph/graph';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';

/** A graph into which nothing is put that is not published, so that no search can find it. */
export class PublishedGraph {
  private readonly graph = new Graph();
  private readonly feed: LexiconFeed;
  /** The store's own relations are common to all wordnets. Only those in use here are public. */
  private readonly relations = new Set<string>();
  private wholeCatalog?: Catalog;

  constructor(
    readonly publication: Publication,
    feed: LexiconFeed,
  ) {
    this.feed = feed.only(publication.wordnet);
  }

  get snapshot(): Snapshot {
    return this.graph.snapshot;
  }

  /** What it lacks, if anything. */
  async fetch(signal: AbortSignal): Promise<Update | undefined> {
    const { wordnet, version, revision } = this.publication;
    if (version) return this.wholeCatalog ? undefined : this.feed.at(revision, signal);
    const since = this.wholeCatalog ? this.feed.since(this.snapshot.revision, signal) : 'behind';
    const update = await since;
    return update === 'behind' ? this.feed.everything([wordnet], signal) : update;
  }

  async apply(update: Update, signal: AbortSignal): Promise<void> {
    const { remarks } = this.publication;
    const pacer = new Pacer(signal);
    const whole = [...(update.records ?? [])];
    // Each record is decoded twice, since all of them at once would take more memory than the graph.
    const ids = new Set<number>();
    await pacer.each(whole, (record) => {
      for (const id of publicIds(Synset.decode(record), remarks)) ids.add(id);
    });
    const { snapshot } = this;
    const isPublic = (id: number): boolean => ids.has(id) || snapshot.nodeOf(id) !== 0;
    const records = await pacer.map(whole, (record) => {
      const synset = Synset.decode(record);
      const changed = keepPublicPart(synset, remarks, isPublic);
      for (const { relation } of synset.links) this.relations.add(relation);
      return changed ? Synset.encode(synset).finish() : record;
    });
    const wholeCatalog = update.catalog ?? this.wholeCatalog ?? new Catalog();
    await this.graph.apply({ ...update, records, catalog: this.publicPart(wholeCatalog) }, signal);
    this.wholeCatalog = wholeCatalog;
  }

  private publicPart(catalog: Catalog): Catalog {
    const wordnet = catalog.wordnets.get(this.publication.wordnet);
    return new Catalog(
      wordnet ? [{ ...publicDetails(wordnet), morphologies: wordnet.morphologies }] : [],
      catalog.definedRelations.filter(({ name }) => this.relations.has(name)),
    );
  }
}
