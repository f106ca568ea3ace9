import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { Agreement, GetAgreementResponse } from '@proto/annotation/v1/team';
import { live } from '../../core/live';
import { itsWordnet } from '../../core/news';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { type Tab, Tabs } from '../../core/ui/tabs';
import { teams } from '../clients';
import { OpenCorpus } from '../corpora/corpus/open-corpus';
import { viewLink, type ViewTarget } from '../view-link';
import { figure } from '../wording';
import { AgreementChart, type ChartRow } from './agreement-chart';
import { ConfusionList } from './confusion-list';
import { DocumentChoice } from './document-choice';
import { GoldComparisonList } from './gold-comparison';
import { measured } from './measured';
import { NotComparable } from './not-comparable';

/** How many lemmas and confusions are listed. */
const LISTED = 60;

interface Breakdown extends Tab {
  readonly rows: (answer: GetAgreementResponse) => Agreement[];
  readonly name?: (row: Agreement) => string;
  readonly target?: (row: Agreement) => ViewTarget;
}

const BREAKDOWNS: readonly Breakdown[] = [
  {
    id: 'document',
    label: 'Document',
    rows: ({ byDocument }) => byDocument,
    target: ({ documentId }) => ({ mode: 'adjudicate', documentId }),
  },
  {
    id: 'pos',
    label: 'Part of speech',
    rows: ({ byPos }) => byPos,
    name: ({ name }) => PARTS_OF_SPEECH.get(name) ?? (name || 'not known'),
  },
  {
    id: 'lemma',
    label: 'Lemma',
    rows: ({ byLemma }) => byLemma,
    target: ({ name }) => ({ mode: 'adjudicate', lemma: name }),
  },
];

/** How far the open corpus's annotators agree. */
@Component({
  selector: 'app-agreement-tab',
  imports: [
    AgreementChart,
    ConfusionList,
    DocumentChoice,
    EmptyState,
    FailedState,
    GoldComparisonList,
    LoadingState,
    NotComparable,
    RouterLink,
    Tabs,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './agreement-tab.html',
  styleUrl: '../figures.css',
  styles: `
    select {
      max-width: 280px;
    }
  `,
})
export class AgreementTab {
  protected readonly open = inject(OpenCorpus);
  protected readonly breakdowns = BREAKDOWNS;
  protected readonly figure = figure;
  protected readonly measured = measured;

  protected readonly documentId = this.open.state(0);
  protected readonly by = signal('document');
  /** The name of the pair whose kappa the breakdown shows. */
  protected readonly pairName = signal('');
  protected readonly agreement = live(
    () =>
      this.open.adjudicates()
        ? { corpus: this.open.id(), documentId: this.documentId(), pageSize: LISTED }
        : undefined,
    (request, signal, onProgress) => teams.getAgreement(request, { signal, onProgress }),
    itsWordnet,
  );
  protected readonly pairs = computed(() =>
    (this.agreement.value()?.overall?.pairs ?? []).map((pair) => ({
      ...pair,
      name: `${pair.first} and ${pair.second}`,
      corrected: [pair.kappa],
    })),
  );
  protected readonly pair = computed(
    () => this.pairs().find(({ name }) => name === this.pairName()) ?? this.pairs().at(0),
  );
  protected readonly breakdown = computed(
    () => BREAKDOWNS.find(({ id }) => id === this.by()) ?? BREAKDOWNS[0],
  );
  protected readonly rows = computed((): ChartRow[] => {
    const [answer, pair, { rows, name, target }] = [
      this.agreement.value(),
      this.pair(),
      this.breakdown(),
    ];
    return (answer ? rows(answer) : []).map((row) => ({
      ...row,
      name: name?.(row) ?? row.name,
      link: target && viewLink(this.open.id(), target(row)),
      corrected: [
        row.alpha,
        row.pairs.find(({ first, second }) => first === pair?.first && second === pair.second)
          ?.kappa,
      ],
    }));
  });
}
