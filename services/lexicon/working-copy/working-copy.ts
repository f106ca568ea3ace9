import { batches } from '@libs/platform/database/bulk';
import { readCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { isPauseDue, pauseIfDue } from '@libs/platform/pause';
import { sameJson } from '@libs/platform/same-json';
import { type Located, sortName, sortOf } from '@libs/wordnet/synset/parts';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import { type Literal, Sort, Synset } from '@proto/lexicon/v1/model';
import { StoredCatalog } from '../storage/catalog';
import { reserveIds } from '../storage/editions';
import { type Key, KEYS } from '../storage/lookup-keys';
import { Lookups } from '../storage/lookups';
import { addCrossings, readRecord, readRecords, writeChanges } from '../storage/synsets';
import { COUNTERS, type Reader, type Writer } from '../storage/tables';
import { gone, invalid } from '../wording/refusals';
import { GainedKeys } from './gained-keys';
import { OperationLog } from './operation-log';
import { PartIndex } from './part-index';

/**
 * The store as one commit sees it: the records that it has read, changed in place, over the stored
 * ones. Only the primitive operations change records, and nothing is written before `save`.
 */
export class WorkingCopy {
  /** The primitive operations applied so far. */
  readonly operations = new OperationLog();
  /** Synsets that were given a link into another wordnet. */
  readonly crossings = new Set<number>();
  /** Synsets that gained or lost an incoming link. */
  readonly linked = new Set<number>();
  /** The wordnets of those synsets. */
  readonly linkedWordnets = new Set<string>();
  /** The links between wordnets that were removed, if only for a moment. */
  readonly cutCrossings: { from: Located; relation: string; to: Located }[] = [];
  /** Told of each change of a record. It may refuse by throwing. */
  onTouch?: (synset: Synset) => void;
  /** Where the literals and notes of the records are. The primitive operations keep it true. */
  readonly parts = new PartIndex();

  private readonly stored = new Map<number, Uint8Array>();
  private readonly originals = new Map<number, Synset>();
  private readonly current = new Map<number, Synset | undefined>();
  private readonly touched = new Set<number>();
  private readonly gained = new GainedKeys();
  private readonly lookups: Lookups;
  private lastId: number;

  private constructor(
    readonly db: Reader,
    readonly catalog: StoredCatalog,
    private readonly lastStoredId: number,
  ) {
    this.lookups = new Lookups(db);
    this.lastId = lastStoredId;
  }

  /** `db` is a snapshot, or a transaction that holds the lock. */
  static async open(db: Reader): Promise<WorkingCopy> {
    return new WorkingCopy(
      db,
      await StoredCatalog.read(db),
      await readCounter(db, COUNTERS.object),
    );
  }

  newId(): number {
    return ++this.lastId;
  }

  /** Whether the id was given out in this commit. */
  isNew(id: number): boolean {
    return id > this.lastStoredId;
  }

  async findSynset(id: number): Promise<Synset | undefined> {
    if (isPauseDue()) await pauseIfDue();
    if (this.knows(id)) return this.current.get(id);
    const record = await readRecord(this.db, this.catalog.editions, id);
    if (record) this.keep(id, record);
    else this.current.set(id, undefined);
    return this.current.get(id);
  }

  /** Reads in a few statements the synsets that `candidates` would read one by one. */
  async readAhead(keys: readonly Key[], wordnet: string): Promise<void> {
    const edition = this.catalog.editionOf(wordnet);
    const ids = new Set<number>();
    for (const batch of batches(keys)) {
      await pauseIfDue();
      for (const id of await this.lookups.find([edition], ...batch)) {
        ids.add(id);
      }
    }
    await this.readSynsets([...ids], wordnet);
  }

  /** Reads in a few statements those of the ids that are synsets of the wordnet. */
  async readSynsets(ids: readonly number[], wordnet: string): Promise<void> {
    const edition = this.catalog.editionOf(wordnet);
    for (const batch of batches(ids.filter((id) => !this.current.has(id)))) {
      await pauseIfDue();
      for (const { id, record } of await readRecords(this.db, edition, batch)) {
        this.keep(id, record);
      }
    }
  }

  /** Every synset that has the key or one of the keys, of one wordnet or of all, and perhaps some others. By id. */
  async candidates(key: Key | readonly Key[], wordnet?: string): Promise<Synset[]> {
    const keys = typeof key === 'number' ? [key] : key;
    const editions = wordnet ? [this.catalog.editionOf(wordnet)] : this.catalog.editions;
    if (isPauseDue()) await pauseIfDue();
    const ids: number[] = [];
    for (const each of keys) {
      if (!this.lookups.has(editions, each)) await this.lookups.find(editions, each);
      this.gained.collect(each, this.lookups.collect(editions, each, ids));
    }
    if (ids.length > 1) ids.sort((a, b) => a - b);
    const synsets: Synset[] = [];
    for (let at = 0; at < ids.length; at++) {
      const id = ids[at];
      if (at > 0 && id === ids[at - 1]) continue;
      const synset = this.knows(id) ? this.current.get(id) : await this.findSynset(id);
      if (synset && (!wordnet || synset.wordnet === wordnet)) synsets.push(synset);
    }
    return synsets;
  }

  /** Whether this commit, or the index of one of the editions, has the key. */
  async isIndexed(key: Key, editions: readonly number[]): Promise<boolean> {
    const own = (id: number): boolean =>
      editions.includes(this.catalog.editionOf(this.current.get(id)?.wordnet ?? ''));
    if (this.gained.collect(key, []).some(own)) return true;
    return (await this.lookups.find(editions, key)).length > 0;
  }

  async find(id: number): Promise<Located | undefined> {
    const synset = await this.findSynset(id);
    if (synset) return { synset };
    for (const candidate of await this.candidates(KEYS.part(id))) {
      const located = this.parts.locate(candidate, id);
      if (located) return located;
    }
    return undefined;
  }

  async object(id: number, sort?: Sort): Promise<Located> {
    const located = await this.find(id);
    const name = sort ? sortName(sort) : 'object';
    if (!located && id <= this.lastId) throw gone(`The ${name} ${id} has been deleted.`, id);
    if (!located) throw new HydraError('not_found', `There is no ${name} ${id}.`);
    if (!sort || sortOf(located) === sort) return located;
    throw invalid(`${id} is a ${sortName(sortOf(located))}, not a ${name}.`);
  }

  async synset(id: number): Promise<Synset> {
    return (await this.object(id, Sort.SYNSET)).synset;
  }

  async literal(id: number): Promise<{ synset: Synset; literal: Literal }> {
    return (await this.object(id, Sort.LITERAL)) as { synset: Synset; literal: Literal };
  }

  /** A synset that has been read, as it was before this commit. It must not be changed. */
  original(id: number): Synset | undefined {
    const record = this.storedRecord(id);
    if (record && !this.originals.has(id)) this.originals.set(id, decoded(record));
    return this.originals.get(id);
  }

  /** The same, encoded. */
  storedRecord(id: number): Uint8Array | undefined {
    return this.stored.get(id);
  }

  /** Notes that a synset has gained or lost an incoming link. */
  touchTarget({ id, wordnet }: Synset): void {
    this.linked.add(id);
    this.linkedWordnets.add(wordnet);
  }

  /** Notes that a record has changed or is new, and the keys that it has gained. */
  touch(synset: Synset, keys: Iterable<Key> = []): void {
    this.current.set(synset.id, synset);
    this.touched.add(synset.id);
    this.onTouch?.(synset);
    for (const key of keys) this.gained.add(key, synset.id);
  }

  drop(id: number): void {
    this.current.set(id, undefined);
    this.touched.add(id);
  }

  /** The synsets that this commit has created or touched, and has not deleted. */
  touchedSynsets(): Synset[] {
    return [...this.touched].flatMap((id) => this.current.get(id) ?? []);
  }

  /** The records that differ from the stored ones, by id. */
  async changes(): Promise<SynsetChange[]> {
    const changes: SynsetChange[] = [];
    for (const id of [...this.touched].sort((a, b) => a - b)) {
      if (isPauseDue()) await pauseIfDue();
      const [before, after] = [this.original(id), this.current.get(id)];
      const same = before && after ? isSame(before, after) : before === after;
      if (!same) changes.push({ id, before, after });
    }
    return changes;
  }

  async save(tx: Writer, changes: readonly SynsetChange[]): Promise<void> {
    for (const wordnet of wordnetsOf(changes)) {
      const own = changes.filter(({ before, after }) => (before ?? after)?.wordnet === wordnet);
      const growth = (size: (synset?: Synset) => number): number =>
        own.reduce((sum, { before, after }) => sum + size(after) - size(before), 0);
      this.catalog.count(
        wordnet,
        growth((synset) => (synset ? 1 : 0)),
        growth((synset) => synset?.literals.length ?? 0),
      );
      await writeChanges(tx, this.catalog.editionOf(wordnet), own);
    }
    await this.catalog.save(tx);
    await addCrossings(tx, this.crossings);
    if (this.lastId > this.lastStoredId) await reserveIds(tx, this.lastId - this.lastStoredId);
  }

  private knows(id: number): boolean {
    return this.isNew(id) || this.current.has(id);
  }

  private keep(id: number, record: Uint8Array): void {
    this.stored.set(id, record);
    this.current.set(id, decoded(record));
  }
}

/** A list that has grown by `push` has room for 17 items, and a copy has none to spare. */
function decoded(record: Uint8Array): Synset {
  return Synset.fromPartial(Synset.decode(record));
}

function isSame(a: Synset, b: Synset): boolean {
  const lists = ['literals', 'notes', 'links'] as const;
  return lists.every((list) => a[list].length === b[list].length) && sameJson(a, b);
}

export function wordnetsOf(changes: readonly SynsetChange[]): string[] {
  const wordnets = new Set(changes.map(({ before, after }) => (before ?? after)?.wordnet));
  return [...wordnets].filter((wordnet) => wordnet !== undefined);
}
