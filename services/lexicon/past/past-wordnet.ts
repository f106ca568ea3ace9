// An edition's rows change only while the catalog names it, and the log has each row as it was
// before. So a wordnet at a revision is the edition that it had then, with each row that has changed
// since put back.
import { batches } from '@libs/platform/database/bulk';
import { pauseIfDue } from '@libs/platform/pause';
import { idsOf, type Located, locateIn } from '@libs/wordnet/synset/parts';
import { Synset, type Wordnet } from '@proto/lexicon/v1/model';
import { mentionsAfter, SUBJECTS } from '../history/log';
import { KEYS } from '../storage/lookup-keys';
import { Lookups } from '../storage/lookups';
import { readRecord, recordPages } from '../storage/synsets';
import type { Reader } from '../storage/tables';
import { idOfRecord, netChanges, type RecordChange } from './net-changes';
import type { Timeline } from './timeline';

const PAGE_ROWS = 2_000;

/** One wordnet as it was at a revision. */
export class PastWordnet {
  readonly edition: number;
  private readonly lookups: Lookups;
  private since?: Promise<Map<number, RecordChange>>;
  private homes?: Map<number, number>;

  constructor(
    private readonly db: Reader,
    private readonly timeline: Timeline,
    /** Its entry in the catalog, whose counts may be out of date. */
    readonly settings: Omit<Wordnet, 'synsetCount' | 'literalCount'>,
    readonly revision: number,
  ) {
    this.edition = timeline.editionAt(settings.id, revision);
    this.lookups = new Lookups(db);
  }

  /** Its entry in the catalog, with the counts that it had. */
  async counted(): Promise<Wordnet> {
    let { synsetCount, literalCount } = this.timeline.lastOf(this.settings.id, this.edition);
    const literalsIn = (record?: Uint8Array): number =>
      record ? Synset.decode(record).literals.length : 0;
    for (const { before, after } of (await this.changedSince()).values()) {
      await pauseIfDue();
      synsetCount += (before ? 1 : 0) - (after ? 1 : 0);
      literalCount += literalsIn(before) - literalsIn(after);
    }
    return { ...this.settings, synsetCount, literalCount };
  }

  /** Its encoded synsets by id, a page at a time. */
  async *recordPages(): AsyncGenerator<Uint8Array[]> {
    const changed = await this.changedSince();
    if (changed.size === 0) {
      yield* recordPages(this.db, this.edition);
      return;
    }
    const ids = [...changed.keys()].sort((a, b) => a - b);
    let next = 0;
    let page: Uint8Array[] = [];
    const putBackUpTo = (id: number): void => {
      while (next < ids.length && ids[next] <= id) {
        const before = changed.get(ids[next++])?.before;
        if (before) page.push(before);
      }
    };
    for await (const stored of recordPages(this.db, this.edition)) {
      for (const record of stored) {
        const id = idOfRecord(record);
        putBackUpTo(id);
        if (!changed.has(id)) page.push(record);
      }
      yield* batches(page, PAGE_ROWS);
      page = [];
    }
    putBackUpTo(Infinity);
    yield* batches(page, PAGE_ROWS);
  }

  async findSynset(id: number): Promise<Synset | undefined> {
    const change = (await this.changedSince()).get(id);
    const record = change ? change.before : await readRecord(this.db, [this.edition], id);
    return record && Synset.decode(record);
  }

  /** Finds a synset, literal or note. The first search for a part takes a while, so it is for workers. */
  async find(id: number): Promise<Located | undefined> {
    const synset = await this.findSynset(id);
    if (synset) return { synset };
    const earlier = (await this.earlierHomes()).get(id);
    const homes = earlier ? [earlier] : await this.lookups.find([this.edition], KEYS.part(id));
    for (const home of homes) {
      const candidate = await this.findSynset(home);
      const located = candidate && locateIn(candidate, id);
      if (located) return located;
    }
    return undefined;
  }

  /** What its edition underwent from then up to a later revision. It reads nothing else. */
  async changesUpTo(last?: number): Promise<Map<number, RecordChange>> {
    const { id } = this.settings;
    const revisions = await mentionsAfter(this.db, SUBJECTS.wordnet(id), this.revision, last);
    const own = revisions.filter((each) => this.timeline.editionAt(id, each) === this.edition);
    return netChanges(this.db, id, own);
  }

  private changedSince(): Promise<Map<number, RecordChange>> {
    return (this.since ??= this.changesUpTo());
  }

  /** The synset that held each object of the records that have changed, which the index has forgotten. */
  private async earlierHomes(): Promise<Map<number, number>> {
    if (this.homes) return this.homes;
    const homes = new Map<number, number>();
    for (const [home, { before }] of await this.changedSince()) {
      if (before) for (const id of idsOf(Synset.decode(before))) homes.set(id, home);
    }
    return (this.homes = homes);
  }
}
