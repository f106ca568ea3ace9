import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { isolated } from '@libs/wordnet/text';
import type { MissingLemma } from '@proto/annotation/v1/team';
import { live } from '../../core/live';
import { theWords } from '../../core/news';
import { Session } from '../../core/session';
import { Pager } from '../../core/ui/pager';
import { PosBadge } from '../../core/ui/pos-badge';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { type Tab, Tabs } from '../../core/ui/tabs';
import { teams } from '../clients';
import { UseText } from '../concordance/use-text';
import { OpenCorpus } from '../corpora/corpus/open-corpus';
import { onlyEditors } from '../corpora/corpus/who-may';
import { viewLink, type ViewMode } from '../view-link';
import { figure } from '../wording';

const PAGE_SIZE = 50;
/** A call looks up every open unit, so each fetches several pages of the list. */
const FETCHED = 5 * PAGE_SIZE;

const SCOPES: readonly Tab[] = [
  { id: 'corpus', label: 'This corpus' },
  { id: 'wordnet', label: 'All corpora of its wordnet' },
];

/** The lemmas that the wordnet does not cover, as a work list for lexicographers. */
@Component({
  selector: 'app-coverage-tab',
  imports: [EmptyState, FailedState, LoadingState, Pager, PosBadge, RouterLink, Tabs, UseText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './coverage-tab.html',
  styleUrl: '../table-card.css',
  styles: `
    .table {
      table-layout: fixed;
    }
    .table tbody :is(td, th) {
      padding-block: 4px;
    }
    .lemma {
      width: 19%;
    }
    .count {
      width: 112px;
    }
    .names {
      width: 14%;
    }
    .action {
      width: 88px;
    }
    app-pos {
      margin-inline-end: 8px;
    }
  `,
})
export class CoverageTab {
  private readonly session = inject(Session);
  private readonly open = inject(OpenCorpus);
  protected readonly scopes = SCOPES;
  protected readonly pageSize = PAGE_SIZE;
  protected readonly figure = figure;

  protected readonly wordnet = computed(() => this.open.corpus()?.wordnet ?? '');
  protected readonly scope = signal('corpus');
  protected readonly offset = linkedSignal({ source: this.scope, computation: () => 0 });
  protected readonly coverage = live(
    () => ({
      corpus: this.scope() === 'corpus' ? this.open.id() : '',
      wordnet: this.wordnet(),
      offset: this.offset() - (this.offset() % FETCHED),
      pageSize: FETCHED,
    }),
    async (request, signal, onProgress) => ({
      ...(await teams.getCoverage(request, { signal, onProgress })),
      offset: request.offset,
    }),
    theWords,
  );
  protected readonly rows = computed(() => {
    const { lemmas = [], offset = 0 } = this.coverage.value() ?? {};
    // While the next pages are on their way, the nearest page stays on screen.
    const start = Math.max(0, Math.min(this.offset() - offset, FETCHED - PAGE_SIZE));
    return lemmas.slice(start, start + PAGE_SIZE);
  });

  /** Whether any verdict is from someone else's private layer. */
  protected readonly attributed = computed(() =>
    this.coverage.value()?.lemmas.some((row) => this.isOthers(row)),
  );
  protected readonly hidesLayers = computed(
    () => this.open.corpus()?.independent && !this.open.manages(),
  );
  protected readonly whoSeesAll = computed(() =>
    onlyEditors(this.wordnet(), 'see what others have found in their private layers'),
  );

  private isOthers({ annotators }: MissingLemma): boolean {
    return annotators.some((name) => name !== this.session.name());
  }

  protected namesOf({ annotators }: MissingLemma): string {
    return annotators.map(isolated).join(', ');
  }

  /** Someone else's layer cannot be opened, and a gold verdict is what settles their doubt. */
  protected modeOf(row: MissingLemma): ViewMode {
    return row.example?.gold || this.isOthers(row) ? 'gold' : 'annotate';
  }

  protected unitsOf(row: MissingLemma): ReturnType<typeof viewLink> {
    const { lemma, example } = row;
    const target = { ...example?.place, mode: this.modeOf(row), lemma };
    return viewLink(example?.corpus ?? this.open.id(), target);
  }
}
