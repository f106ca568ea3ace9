import { inSnapshot } from '@libs/platform/database/database';
import type { StoredCorpus } from '../model/layers';
import {
  type BlockKey,
  blockVersions,
  latestVersion,
  readIndexRow,
  writeIndexRow,
} from '../storage/index-rows';
import type { Db, Store } from '../storage/tables';
import { basisOf, type Block, buildBlock } from './block';

/** One version of a block, which is read or built when it is first needed. */
export class Slot {
  private block?: Block;
  /** Whether the store has it, or has been offered it. */
  stored = false;

  constructor(
    private readonly corpus: StoredCorpus,
    readonly key: BlockKey,
    /** The one copy of each wording that the corpus's blocks share. */
    private readonly wordings: Map<string, string>,
  ) {}

  /** The block, if it has been built. */
  async built(db: Db): Promise<Block | undefined> {
    if (this.block) return this.block;
    const block = (await readIndexRow(db, 'index_blocks', this.key)) as Block | undefined;
    this.stored ||= Boolean(block);
    return block && this.keep(block);
  }

  /** `db` is the snapshot that gave the slot. */
  async load(db: Db, signal: AbortSignal): Promise<Block> {
    return (
      (await this.built(db)) ?? this.keep(await buildBlock(db, this.corpus, this.key.block, signal))
    );
  }

  async store(store: Store): Promise<void> {
    if (!this.block || this.stored) return;
    // A store that refuses it is not asked again: the block serves from memory.
    this.stored = true;
    await writeIndexRow(store, 'index_blocks', this.key, this.block);
  }

  private keep(block: Block): Block {
    for (const list of [block.wordings, block.suspects.wordings]) {
      for (const [at, wording] of list.entries()) {
        const shared = this.wordings.get(wording);
        if (shared === undefined) this.wordings.set(wording, wording);
        else list[at] = shared;
      }
    }
    return (this.block ??= block);
  }
}

interface Listing {
  readonly basis: string;
  readonly version: number;
  readonly slots: readonly Slot[];
  readonly wordings: Map<string, string>;
}

/**
 * This replica's copy of the corpora's blocks. A block never changes, and each request learns from
 * the store which versions are current, so it sees every replica's writes.
 */
export class CorpusIndex {
  private readonly listings = new Map<number, Listing>();

  constructor(private readonly store: Store) {}

  /** A corpus's blocks in the texts' order, as they are in the snapshot `db`. */
  async slotsIn(db: Db, corpus: StoredCorpus): Promise<readonly Slot[]> {
    const [basis, version] = [basisOf(corpus), await latestVersion(db, corpus.number)];
    const old = this.listingOf(corpus);
    if (old?.version === version) return old.slots;
    const versions = await blockVersions(db, corpus.number);
    const latest = this.listingOf(corpus);
    const known = new Map(latest?.slots.map((slot) => [slot.key.block, slot]));
    const wordings = latest?.wordings ?? new Map<string, string>();
    const slots = [...versions].map(([block, itsVersion]) => {
      const slot = known.get(block);
      if (slot?.key.version === itsVersion) return slot;
      const key = { corpus_number: corpus.number, block, version: itsVersion, basis };
      return new Slot(corpus, key, wordings);
    });
    if (version >= (latest?.version ?? 0))
      this.listings.set(corpus.number, { basis, version, slots, wordings });
    return slots;
  }

  /** Its blocks as they are now. With no snapshot, only those that are built can be had. */
  async slotsOf(corpus: StoredCorpus): Promise<readonly Slot[]> {
    const known = this.listingOf(corpus);
    if (known?.version === (await latestVersion(this.store.read, corpus.number)))
      return known.slots;
    return inSnapshot(this.store, (db) => this.slotsIn(db, corpus));
  }

  keepOnly(corpora: readonly StoredCorpus[]): void {
    for (const number of this.listings.keys())
      if (!corpora.some((corpus) => corpus.number === number)) this.listings.delete(number);
  }

  private listingOf(corpus: StoredCorpus): Listing | undefined {
    const listing = this.listings.get(corpus.number);
    return listing?.basis === basisOf(corpus) ? listing : undefined;
  }
}
