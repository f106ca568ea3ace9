import { type CatalogEntry, Commit } from '@proto/lexicon/v1/commit';
import type { Catalog, Wordnet } from '@proto/lexicon/v1/model';
import { type Entry, type Receipt, SUBJECTS } from '../history/log';
import { catalogOf, entryName, type StoredCatalog } from '../storage/catalog';
import type { Reader } from '../storage/tables';

/** What the catalog said at each revision. It is read off the few commits that changed it. */
export class Timeline {
  /** The commits that gave a wordnet another edition or none, oldest first. */
  private readonly moves: readonly Entry[];

  private constructor(
    private readonly present: StoredCatalog,
    private readonly entries: readonly Entry[],
  ) {
    this.moves = entries.filter(({ receipt }) => receipt.editions.length > 0);
  }

  /** A timeline that is true from the revision `since` on. */
  static async read(db: Reader, present: StoredCatalog, since: number): Promise<Timeline> {
    if (since === present.revision) return new Timeline(present, []);
    const rows = await db
      .selectFrom('mentions')
      .innerJoin('commits', 'commits.revision', 'mentions.revision')
      .select(['head', 'receipt'])
      .where('subject', '=', SUBJECTS.catalog)
      .orderBy('mentions.revision')
      .execute();
    const entries = rows.map(({ head, receipt }) => ({
      head: Commit.decode(head),
      receipt: JSON.parse(receipt) as Receipt,
    }));
    return new Timeline(present, entries);
  }

  /** Edits change a wordnet's counts unrecorded, so those of a past revision may be older. */
  catalogAt(revision: number): Catalog {
    if (revision === this.present.revision) return this.present.contents;
    const entries = new Map<string, CatalogEntry>();
    for (const { head } of this.entries) {
      if (head.revision > revision) break;
      for (const { before, after } of head.catalogChanges) {
        if (after) entries.set(entryName(after), after);
        else if (before) entries.delete(entryName(before));
      }
    }
    return catalogOf(revision, [...entries.values()]);
  }

  /** The edition that a wordnet had after a commit, which that commit's changes went into; or 0. */
  editionAt(wordnet: string, revision: number): number {
    for (const { head, receipt } of this.moves) {
      const move = head.revision > revision && receipt.editions.find(([id]) => id === wordnet);
      if (move) return move[1];
    }
    return this.present.editionOf(wordnet);
  }

  /** A wordnet with the counts of the rows that one of its editions has now. */
  lastOf(wordnet: string, edition: number): Wordnet {
    if (edition === this.present.editionOf(wordnet)) return this.present.wordnet(wordnet);
    const left = this.moves.filter(({ receipt }) =>
      receipt.editions.some(([id, before]) => id === wordnet && before === edition),
    );
    const changes = left[left.length - 1].head.catalogChanges;
    return changes.find(({ before }) => before?.wordnet?.id === wordnet)?.before
      ?.wordnet as Wordnet;
  }
}
