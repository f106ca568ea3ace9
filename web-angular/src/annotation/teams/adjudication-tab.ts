import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { Attempt } from '../../core/attempt';
import { Pager } from '../../core/ui/pager';
import { FailedState, LoadingState } from '../../core/ui/states';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { teams } from '../clients';
import { OpenCorpus } from '../corpora/corpus/open-corpus';
import { TallyBar } from '../corpora/corpus/tally-bar';
import { CorpusExport } from '../corpora/transfer/corpus-export';
import { liveAnnotation } from '../live-annotation';
import { viewLink } from '../view-link';
import { figure } from '../wording';
import { DisagreementList } from './disagreement-list';
import { DocumentChoice } from './document-choice';
import { NotComparable } from './not-comparable';

const PAGE_SIZE = 20;

/** The tab on which an editor makes the gold layer from the annotators' layers. */
@Component({
  selector: 'app-adjudication-tab',
  imports: [
    CorpusExport,
    DisagreementList,
    DocumentChoice,
    FailedState,
    LoadingState,
    NotComparable,
    Pager,
    RouterLink,
    TallyBar,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './adjudication-tab.html',
  styleUrls: ['../figures.css', '../table-card.css'],
  styles: `
    .figures > * {
      display: flex;
      flex-direction: column;
    }
    .figures :is(label, app-tally-bar) {
      margin-top: 6px;
    }
    .figures .action {
      margin-top: auto;
      padding-top: 12px;
    }
  `,
})
export class AdjudicationTab {
  private readonly toasts = inject(Toasts);
  protected readonly open = inject(OpenCorpus);
  protected readonly pageSize = PAGE_SIZE;
  protected readonly counted = counted;
  protected readonly figure = figure;
  protected readonly attempt = new Attempt();

  protected readonly documentId = signal(0);
  protected readonly offset = linkedSignal({ source: this.documentId, computation: () => 0 });
  protected readonly withUnopposed = signal(false);
  protected readonly exporting = signal(false);
  private readonly scope = computed(() => ({
    corpus: this.open.id(),
    documentId: this.documentId(),
  }));
  protected readonly disagreements = liveAnnotation(
    () =>
      this.open.adjudicates()
        ? { ...this.scope(), offset: this.offset(), pageSize: PAGE_SIZE }
        : undefined,
    (request, signal) => teams.listDisagreements(request, { signal }),
  );
  protected readonly acceptable = computed(() => {
    const { acceptable = 0, unopposed = 0 } = this.disagreements.value() ?? {};
    return acceptable + (this.withUnopposed() ? unopposed : 0);
  });
  protected readonly gold = computed(
    () =>
      (this.open.documents().find(({ id }) => id === this.documentId()) ?? this.open.corpus())
        ?.goldTally,
  );
  protected readonly first = computed(() =>
    viewLink(this.open.id(), {
      mode: 'adjudicate',
      ...this.disagreements.value()?.disagreements[0]?.place,
    }),
  );

  protected accept(event: Event): Promise<void> {
    return this.attempt.submit(event, async () => {
      const { accepted } = await teams.acceptAgreements({
        ...this.scope(),
        withUnopposed: this.withUnopposed(),
      });
      this.toasts.show(`Copied ${counted(accepted, 'unit')} to the gold layer.`);
      this.withUnopposed.set(false);
      this.disagreements.reload();
      this.open.answer.reload();
    });
  }
}
