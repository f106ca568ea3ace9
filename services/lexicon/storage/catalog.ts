import { readCounter } from '@libs/platform/database/counters';
import { HydraError } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import { sameJson } from '@libs/platform/same-json';
import { RelationTable } from '@libs/wordnet/relations';
import { type CatalogChange, CatalogEntry } from '@proto/lexicon/v1/commit';
import type { Catalog, Wordnet } from '@proto/lexicon/v1/model';
import { noteDeparture, passOriginOn } from './origins';
import { COUNTERS, type Reader, type Writer } from './tables';

interface Row {
  readonly entry: CatalogEntry;
  readonly position: number;
  readonly edition: number;
}

/** The name under which an entry is kept. */
export function entryName(entry: Partial<CatalogEntry>): string {
  if (entry.wordnet) return `wordnet ${entry.wordnet.id}`;
  return entry.relation ? `relation ${entry.relation.name}` : `check ${entry.check?.name}`;
}

export function catalogOf(revision: number, entries: readonly CatalogEntry[]): Catalog {
  return {
    revision,
    wordnets: entries.flatMap(({ wordnet }) => wordnet ?? []),
    relations: entries.flatMap(({ relation }) => relation ?? []),
    checks: entries.flatMap(({ check }) => check ?? []),
  };
}

/** The catalog as one transaction sees and changes it. */
export class StoredCatalog {
  readonly changes: CatalogChange[] = [];
  private readonly written = new Set<string>();
  private readonly successions: { from: number; to: number }[] = [];
  private readonly departures: { id: string; edition: number }[] = [];
  private lastAsked = { id: '', name: '' };
  private table?: RelationTable;

  private constructor(
    readonly revision: number,
    private readonly rows: Map<string, Row>,
  ) {}

  /** `db` is a snapshot, or a transaction that holds the lock. */
  static async read(db: Reader): Promise<StoredCatalog> {
    const revision = await readCounter(db, COUNTERS.revision);
    const stored = await db.selectFrom('catalog').selectAll().orderBy('position').execute();
    const rows = stored.map(({ name, position, edition, record }): [string, Row] => [
      name,
      { entry: CatalogEntry.decode(record), position, edition },
    ]);
    return new StoredCatalog(revision, new Map(rows));
  }

  get contents(): Catalog {
    const entries = [...this.rows.values()].map(({ entry }) => entry);
    return catalogOf(this.revision, entries);
  }

  get relations(): RelationTable {
    return (this.table ??= new RelationTable(this.contents.relations));
  }

  /** The editions that the catalog names, one for each wordnet. */
  get editions(): number[] {
    return [...this.rows.values()].map(({ edition }) => edition).filter(Boolean);
  }

  entry(name: string): CatalogEntry | undefined {
    return this.rows.get(name)?.entry;
  }

  findWordnet(id: string): Wordnet | undefined {
    return this.rowOf(id)?.entry.wordnet;
  }

  wordnet(id: string): Wordnet {
    const wordnet = this.findWordnet(id);
    if (wordnet) return wordnet;
    const ids = this.contents.wordnets.map((each) => each.id).join(', ') || 'none';
    throw new HydraError(
      'not_found',
      `There is no wordnet "${excerpt(id)}"; the store has ${ids}.`,
    );
  }

  /** A wordnet's edition; 0 if there is no such wordnet. */
  editionOf(wordnet: string): number {
    return this.rowOf(wordnet)?.edition ?? 0;
  }

  /** A commit asks about one wordnet a million times, and a name that is made anew is hashed anew. */
  private rowOf(id: string): Row | undefined {
    if (id !== this.lastAsked.id) this.lastAsked = { id, name: `wordnet ${id}` };
    return this.rows.get(this.lastAsked.name);
  }

  /** Adds or replaces an entry. A wordnet keeps its edition unless another is given. */
  put(given: Partial<CatalogEntry>, edition?: number): void {
    const after = CatalogEntry.fromPartial(given);
    const before = this.entry(entryName(after));
    const same = !edition && sameJson(before, after);
    if (same) return;
    const from = after.wordnet && this.editionOf(after.wordnet.id);
    if (from && edition) this.successions.push({ from, to: edition });
    this.changes.push({ before, after });
    this.set(after, edition);
  }

  remove(name: string): void {
    const id = this.entry(name)?.wordnet?.id;
    if (id) this.departures.push({ id, edition: this.editionOf(id) });
    this.changes.push({ before: this.entry(name), after: undefined });
    this.rows.delete(name);
    this.written.add(name);
    this.table = undefined;
  }

  /** Adjusts a wordnet's counts after an edit, which is not recorded as a change of the catalog. */
  count(id: string, synsets: number, literals: number): void {
    if (synsets === 0 && literals === 0) return;
    const wordnet = { ...this.wordnet(id) };
    wordnet.synsetCount += synsets;
    wordnet.literalCount += literals;
    this.set(CatalogEntry.fromPartial({ wordnet }));
  }

  async save(tx: Writer): Promise<void> {
    for (const { from, to } of this.successions) await passOriginOn(tx, from, to);
    for (const { id, edition } of this.departures) {
      await noteDeparture(tx, id, edition, this.revision + 1);
    }
    for (const name of this.written) {
      const row = this.rows.get(name);
      if (row) {
        const { entry, ...columns } = row;
        const record = CatalogEntry.encode(entry).finish();
        await tx
          .replaceInto('catalog')
          .values({ name, ...columns, record })
          .execute();
      } else {
        await tx.deleteFrom('catalog').where('name', '=', name).execute();
      }
    }
  }

  private set(entry: CatalogEntry, edition?: number): void {
    const name = entryName(entry);
    const row = this.rows.get(name);
    const position = row?.position ?? ([...this.rows.values()].at(-1)?.position ?? 0) + 1;
    this.rows.set(name, { entry, position, edition: edition ?? row?.edition ?? 0 });
    this.written.add(name);
    if (entry.relation) this.table = undefined;
  }
}
