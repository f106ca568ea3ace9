import { HydraError } from '@libs/platform/errors';
import type { Client } from '@libs/platform/rpc/client';
import type { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { type Commit, CommitKind } from '@proto/lexicon/v1/commit';
import type { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import type { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { type Catalog as CatalogMessage, Synset } from '@proto/lexicon/v1/model';
import { Catalog } from '../graph/catalog';
import type { Update } from '../graph/graph';

export interface LexiconClients {
  readonly catalog: Client<CatalogServiceDefinition>;
  readonly history: Client<HistoryServiceDefinition>;
  readonly lexicon: Client<LexiconServiceDefinition>;
}

/** The catalog and some whole wordnets, all as of the catalog's revision. */
interface Load {
  readonly catalog: CatalogMessage;
  readonly records: readonly Uint8Array[];
}

/** A connection that is cut without a word would otherwise be waited on for ever. */
const CALL_TIMEOUT_MS = 20_000;
const STREAM_TIMEOUT_MS = 600_000;
/** The wordnets of a larger edit are streamed anew, as bytes, which is quicker and holds nobody up. */
const MOST_CHANGES = 20_000;

/** What a run of commits comes to. */
class Backlog {
  /** Each changed synset's last state; undefined for one that is deleted. */
  readonly synsets = new Map<number, Synset | undefined>();
  /** The wordnets that were imported or deleted, or had a large edit. */
  readonly replaced = new Set<string>();
  catalogChanged = false;

  constructor(
    public revision: number,
    private readonly wanted: (wordnet: string) => boolean,
  ) {}

  add(commit: Commit): void {
    this.revision = commit.revision;
    for (const { id, after } of commit.changes) {
      if (!after || this.wanted(after.wordnet)) this.synsets.set(id, after);
    }
    const large = commit.kind === CommitKind.EDIT && commit.changes.length < commit.changeCount;
    if (large || commit.kind !== CommitKind.EDIT || commit.catalogChanges.length > 0) {
      this.catalogChanged = true;
    }
    if (large || commit.kind === CommitKind.IMPORT || commit.kind === CommitKind.WORDNET_DELETED) {
      for (const wordnet of commit.wordnets.filter(this.wanted)) this.replaced.add(wordnet);
    }
  }

  *records(load?: Load): Generator<Uint8Array> {
    for (const synset of this.synsets.values()) {
      if (synset && !this.replaced.has(synset.wordnet)) yield Synset.encode(synset).finish();
    }
    yield* load?.records ?? [];
  }
}

function catalogOf({ wordnets, relations, checks }: CatalogMessage): Catalog {
  return new Catalog(wordnets, relations, checks);
}

/** Fetches from the lexicon what takes the graph from one whole revision to another. */
export class LexiconFeed {
  constructor(
    private readonly clients: LexiconClients,
    /** The wordnets whose synsets it fetches; none for all. The catalog is always whole. */
    private readonly wordnets: string[] = [],
  ) {}

  only(wordnet: string): LexiconFeed {
    return new LexiconFeed(this.clients, [wordnet]);
  }

  /** The whole store, in place of the wordnets held now. */
  async everything(held: readonly string[], signal: AbortSignal): Promise<Update> {
    const { catalog, records } = await this.stream(this.wordnets, signal);
    const { revision } = catalog;
    return { revision, catalog: catalogOf(catalog), clearedWordnets: held, records };
  }

  /** The whole store as it was at a revision, for an empty graph. */
  async at(revision: number, signal: AbortSignal): Promise<Update> {
    const { catalog, records } = await this.stream(this.wordnets, signal, revision);
    return { revision, catalog: catalogOf(catalog), records };
  }

  /** The update since a revision: `undefined` if nothing is new, `behind` after a restore to an older one. */
  async since(revision: number, signal: AbortSignal): Promise<Update | 'behind' | undefined> {
    const { wordnets } = this;
    const backlog = new Backlog(revision, (id) => wordnets.length === 0 || wordnets.includes(id));
    if ((await this.read(backlog, undefined, signal)) < revision) return 'behind';
    if (backlog.revision === revision) return undefined;

    // A load may be of a later revision than the commits read, and those between may replace more.
    let load: Load | undefined;
    for (let loaded = -1; backlog.catalogChanged && loaded < backlog.replaced.size;) {
      loaded = backlog.replaced.size;
      load = await this.load([...backlog.replaced], signal);
      await this.read(backlog, load.catalog.revision, signal);
    }
    return {
      revision: backlog.revision,
      catalog: load && catalogOf(load.catalog),
      clearedWordnets: [...backlog.replaced],
      deletedIds: [...backlog.synsets].filter(([, synset]) => !synset).map(([id]) => id),
      records: backlog.records(load),
    };
  }

  /** Reads commits up to a revision, or the store's latest, and returns that revision. */
  private async read(
    backlog: Backlog,
    last: number | undefined,
    signal: AbortSignal,
  ): Promise<number> {
    while (last === undefined || backlog.revision < last) {
      const { commits, revision } = await this.clients.history.listCommits(
        { after: backlog.revision, omitOperations: true, maxChanges: MOST_CHANGES },
        { signal, timeoutMs: CALL_TIMEOUT_MS },
      );
      last ??= revision;
      if (commits.length === 0 && backlog.revision < last) {
        throw new HydraError('unavailable', `The lexicon does not list revision ${last} yet.`);
      }
      for (const commit of commits) if (commit.revision <= last) backlog.add(commit);
    }
    return last;
  }

  private async load(wordnets: string[], signal: AbortSignal): Promise<Load> {
    if (wordnets.length > 0) return this.stream(wordnets, signal);
    const options = { signal, timeoutMs: CALL_TIMEOUT_MS };
    const { catalog } = await this.clients.catalog.getCatalog({}, options);
    return { catalog: required(catalog), records: [] };
  }

  private async stream(wordnets: string[], signal: AbortSignal, revision?: number): Promise<Load> {
    const options = { signal, timeoutMs: STREAM_TIMEOUT_MS };
    const records: Uint8Array[] = [];
    let catalog: CatalogMessage | undefined;
    for await (const response of this.clients.lexicon.streamSynsets(
      { wordnets, revision },
      options,
    )) {
      catalog ??= response.catalog;
      for (const record of response.synsets) records.push(record);
    }
    return { catalog: required(catalog), records };
  }
}

function required(catalog: CatalogMessage | undefined): CatalogMessage {
  if (!catalog) throw new HydraError('unavailable', 'The lexicon sent no catalog.');
  return catalog;
}
