import { NgTemplateOutlet } from '@angular/common';
import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  signal,
  type TemplateRef,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { linkEnds, synsetRows } from '@libs/wordnet/synset/rows';
import type { CatalogEntry, Commit, SynsetChange } from '@proto/lexicon/v1/commit';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import type { Synset } from '@proto/lexicon/v1/model';
import { api } from '../../core/api';
import { Frames } from '../../core/frames';
import { live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { SynsetLabel } from '../../core/ui/synset-label';
import { Toasts } from '../../core/ui/toasts';
import { PaneNavigation } from '../places/place';
import { catalogRows } from './catalog-rows';
import { DifferenceTable } from './difference-table';
import { fetchNames, namesIn } from './link-ends';

const STEP = 20;
const FEW = 3;

const history = api(HistoryServiceDefinition);

function entryTitle({ wordnet, relation, check }: Partial<CatalogEntry> = {}): string {
  if (wordnet) return `Wordnet ${wordnet.id}`;
  return relation ? `Relation ${relation.name}` : `Check ${check?.name}`;
}

/** The badge of a thing that a commit created or deleted; empty for one that it changed. */
function badgeOf({ before, after }: { before?: unknown; after?: unknown }): string {
  return before ? (after ? '' : 'deleted') : 'new';
}

/** What a commit changed, before and after. */
@Component({
  selector: 'app-commit-changes',
  imports: [DifferenceTable, NgTemplateOutlet, RouterLink, SynsetLabel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  templateUrl: './commit-changes.html',
  styles: `
    .synset {
      text-decoration: none;
    }
    .synset:is(:hover, :focus-visible) {
      --word-colour: var(--accent);
    }
    .button {
      flex: none;
      align-self: start;
    }
  `,
})
export class CommitChanges {
  readonly commit = input.required<Commit>();
  /** The id of a synset whose change is all that a large commit shows at first. */
  readonly about = input(0);
  /** Shown under each synset's name, given its id. The changes then keep their order. */
  readonly aside = input<TemplateRef<{ $implicit: number }> | null>(null);

  private readonly pane = inject(PaneNavigation, { optional: true });
  private readonly frames = inject(Frames);
  private readonly toasts = inject(Toasts);
  /** A history gives only the first changes of a large commit. */
  private readonly fetched = signal<readonly SynsetChange[] | undefined>(undefined);
  private readonly wanted = signal(0);
  private readonly known = computed(() => {
    const rank = (change: SynsetChange): number =>
      change.id === this.about() ? 0 : badgeOf(change) ? 1 : 2;
    if (this.aside()) return this.commit().changes;
    return [...(this.fetched() ?? this.commit().changes)].sort((a, b) => rank(a) - rank(b));
  });
  private readonly shown = computed(() => {
    const known = this.known();
    const ownOnly = known.length > FEW && known[0].id === this.about();
    return known.slice(0, this.wanted() || (ownOnly ? 1 : STEP));
  });
  private readonly names = computed(() => namesIn(this.known()));
  private readonly otherNames = live(
    () => linkEnds(this.shown()).filter((id) => !this.names().has(id)),
    fetchNames,
    itsSynsets,
  );

  protected readonly inPane = this.pane !== null;
  protected readonly hidden = computed(() => this.commit().changeCount - this.shown().length);
  protected readonly entries = computed(() =>
    this.commit().catalogChanges.map((change) => ({
      title: entryTitle(change.after ?? change.before),
      badge: badgeOf(change),
      rows: catalogRows(change),
    })),
  );
  protected readonly synsets = computed(() => {
    const others = this.otherNames.value();
    const unnamed = others && !this.otherNames.loading() ? 'the deleted object' : 'object';
    const name = (id: number): string =>
      this.names().get(id) ?? others?.get(id) ?? `${unnamed} ${id}`;
    return this.shown().map((change) => ({
      synset: (change.after ?? change.before) as Synset,
      badge: badgeOf(change),
      rows: synsetRows(change, name, (wordnet) => this.frames.of(wordnet)),
    }));
  });

  protected async showMore(): Promise<void> {
    const { revision, changeCount } = this.commit();
    const wanted = Math.max(this.shown().length * 2, STEP);
    try {
      if (this.known().length < Math.min(wanted, changeCount)) {
        const request = { after: revision - 1, pageSize: 1, omitOperations: true };
        this.fetched.set((await history.listCommits(request)).commits[0].changes);
      }
      this.wanted.set(wanted);
    } catch (error) {
      this.toasts.fail(error);
    }
  }

  /** Inside a pane, a plain click moves that pane. */
  protected follow(event: MouseEvent, { id, wordnet }: Synset): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    this.pane?.go({ id, wordnet });
  }
}
