import type { Trace } from '@proto/lexicon/v1/authorship';
import { IdMap } from '../graph/collections/id-map';
import { IntList } from '../graph/collections/int-list';
import type { Snapshot } from '../graph/snapshot';

/** Who did something, and on which day in UTC, such as `2026-12-25`. */
export interface Stamp {
  readonly author: string;
  readonly day: string;
}

/** A wordnet's synsets from one import, or from its creation, with the edits made to them. */
interface Edition {
  readonly revision: number;
  readonly replaced?: Edition;
  /** A synset with an id up to this one was taken over from the edition that it replaced. */
  lastKept: number;
}

interface Swap {
  readonly revision: number;
  readonly before?: Edition;
  readonly after?: Edition;
}

/** Gives the authorship of at least a revision. */
export type AuthorshipSource = (revision: number) => Promise<Authorship>;

/**
 * Who created and last changed each synset. It only grows, and so answers for any snapshot up to its
 * revision. An import takes no room for each of its synsets.
 */
export class Authorship {
  /** By revision. A run of commits by one person on one day shares a stamp. */
  private readonly stamps: Stamp[] = [{ author: '', day: '' }];
  private readonly swaps = new Map<string, Swap[]>();
  /** The revision of the edit that created a synset; 0 for an imported one. */
  private readonly creations = new IdMap();
  /** Each synset's changes are a chain from the latest back. Change 0 stands for none. */
  private readonly latestChange = new IdMap();
  private readonly changeRevision = new IntList();
  private readonly earlierChange = new IntList();

  constructor() {
    this.changeRevision.push(0);
    this.earlierChange.push(0);
  }

  get revision(): number {
    return this.stamps.length - 1;
  }

  /** Takes in the next commit. */
  add(trace: Trace): void {
    const { revision, author, time = '', added, changed } = trace;
    const [last, day] = [this.stamps[this.revision], time.slice(0, 10)];
    this.stamps.push(last.author === author && last.day === day ? last : { author, day });
    for (const { id, lastSynset } of trace.wordnets) this.swap(id, lastSynset, trace);
    // A synset that has been changed before is only being brought back.
    for (const id of added) if (this.latestChange.get(id) === 0) this.creations.swap(id, revision);
    for (const id of added.concat(changed)) {
      this.earlierChange.push(this.latestChange.swap(id, this.changeRevision.length));
      this.changeRevision.push(revision);
    }
  }

  /** The edit that created a synset, or the first import that had it. */
  created(snapshot: Snapshot, synset: number): Stamp {
    const id = snapshot.idOf(synset);
    const edit = this.creations.get(id);
    if (edit !== 0) return this.stamps[edit];
    let edition = this.editionAt(snapshot.wordnetOf(synset), snapshot.revision);
    while (edition?.replaced && id <= edition.lastKept) edition = edition.replaced;
    return this.stamps[edition?.revision ?? 0];
  }

  /** The last commit that changed a synset since its import, or else that import. */
  changed(snapshot: Snapshot, synset: number): Stamp {
    const wordnet = snapshot.wordnetOf(synset);
    const edition = this.editionAt(wordnet, snapshot.revision);
    let change = this.latestChange.get(snapshot.idOf(synset));
    for (; change !== 0; change = this.earlierChange.items[change]) {
      const revision = this.changeRevision.items[change];
      if (revision <= snapshot.revision && this.editionAt(wordnet, revision) === edition) {
        return this.stamps[revision];
      }
    }
    return this.stamps[edition?.revision ?? 0];
  }

  private editionAt(wordnet: string, revision: number): Edition | undefined {
    return this.swaps.get(wordnet)?.findLast((swap) => swap.revision <= revision)?.after;
  }

  /** A revert puts back the edition that was there, and with it who worked on that. */
  private swap(wordnet: string, lastKept: number, { revision, reverts }: Trace): void {
    const swaps = this.swaps.get(wordnet) ?? [];
    const before = swaps.at(-1)?.after;
    const after = reverts
      ? swaps.find((swap) => swap.revision === reverts)?.before
      : { revision, replaced: before, lastKept };
    // While an import was reverted, the edition that it replaces may have had later synsets.
    if (after && after.replaced === before) after.lastKept = lastKept;
    swaps.push({ revision, before, after });
    this.swaps.set(wordnet, swaps);
  }
}
