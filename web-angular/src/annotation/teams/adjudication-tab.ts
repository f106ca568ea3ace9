import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { ActivatedRoute, RouterLink } from '@angular/router';
import { compareText, isolated } from '@libs/wordnet/text';
import type { ListDisagreementsResponse } from '@proto/annotation/v1/team';
import { Attempt } from '../../core/attempt';
import { Confirm } from '../../core/ui/confirm';
import { Pager } from '../../core/ui/pager';
import { FailedState, LoadingState } from '../../core/ui/states';
import { type Tab, Tabs } from '../../core/ui/tabs';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { teams } from '../clients';
import { OpenCorpus } from '../corpora/corpus/open-corpus';
import { TallyBar } from '../corpora/corpus/tally-bar';
import { CorpusExport } from '../corpora/transfer/corpus-export';
import { liveAnnotation } from '../live-annotation';
import { viewLink } from '../view-link';
import { figure } from '../wording';
import { acceptanceOf, acceptanceQuestion } from './acceptance';
import { DisagreementList } from './disagreement-list';
import { DocumentChoice } from './document-choice';
import { GoldComparisonList } from './gold-comparison';
import { NotComparable } from './not-comparable';

const PAGE_SIZE = 20;

type List = 'unsettled' | 'gold';

/** The tab on which an editor makes the gold layer from the annotators' layers. */
@Component({
  selector: 'app-adjudication-tab',
  imports: [
    CorpusExport,
    DisagreementList,
    DocumentChoice,
    FailedState,
    GoldComparisonList,
    LoadingState,
    NotComparable,
    Pager,
    RouterLink,
    Tabs,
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
    app-gold-comparison,
    .none {
      display: block;
      padding: 0 12px 10px;
    }
    .figures .action {
      margin-top: auto;
      padding-top: 12px;
    }
  `,
})
export class AdjudicationTab {
  private readonly confirm = inject(Confirm);
  private readonly life = inject(DestroyRef);
  private readonly toasts = inject(Toasts);
  protected readonly open = inject(OpenCorpus);
  protected readonly pageSize = PAGE_SIZE;
  protected readonly counted = counted;
  protected readonly figure = figure;
  protected readonly attempt = new Attempt();

  protected readonly documentId = this.open.state(0);
  /** The list that the user has chosen. Until then, the first that has anything is shown. */
  protected readonly chosenList = signal<List | undefined>(
    inject(ActivatedRoute).snapshot.queryParamMap.get('list') === 'gold' ? 'gold' : undefined,
  );
  protected readonly withUnopposed = this.open.state(false);
  protected readonly exporting = this.open.state(false);
  private readonly scope = computed(() => ({
    corpus: this.open.id(),
    edition: this.open.edition(),
    documentId: this.documentId(),
  }));
  protected readonly offset = linkedSignal({
    source: () => [this.scope(), this.chosenList()],
    computation: () => 0,
  });
  protected readonly disagreements = liveAnnotation(
    () =>
      this.open.adjudicates()
        ? { ...this.scope(), offset: this.offset(), pageSize: PAGE_SIZE, list: this.chosenList() }
        : undefined,
    async (request, signal, onProgress) => {
      const fetchList = async (
        list: List,
      ): Promise<ListDisagreementsResponse & { list: List }> => ({
        ...(await teams.listDisagreements(
          { ...request, againstGold: list === 'gold' },
          { signal, onProgress },
        )),
        list,
      });
      const page = await fetchList(request.list ?? 'unsettled');
      return !request.list && page.total === 0 && page.againstGold > 0 ? fetchList('gold') : page;
    },
  );
  protected readonly lists = computed((): Tab<List>[] => {
    const { unsettled = 0, againstGold = 0 } = this.disagreements.value() ?? {};
    return [
      { id: 'unsettled', label: `To settle (${figure(unsettled)})` },
      { id: 'gold', label: `Against gold (${figure(againstGold)})` },
    ];
  });
  /** Who is still assigned to something here, and could read what is accepted. */
  protected readonly stillWorking = computed(() => {
    const names = this.open
      .documents()
      .filter(({ id }) => [0, id].includes(this.documentId()))
      .flatMap(({ assignees, finishedBy }) =>
        assignees.filter((name) => !finishedBy.includes(name)),
      );
    return [...new Set(names)].sort(compareText).map(isolated).join(', ');
  });
  protected readonly acceptable = computed(
    () => acceptanceOf(this.disagreements.value(), this.withUnopposed()).units,
  );
  protected readonly gold = computed(
    () =>
      (this.open.documents().find(({ id }) => id === this.documentId()) ?? this.open.corpus())
        ?.goldTally,
  );
  protected readonly first = computed(() =>
    viewLink(this.open.id(), {
      mode: 'adjudicate',
      within: this.documentId(),
      ...this.disagreements.value()?.disagreements[0]?.place,
    }),
  );

  protected accept(event: Event): Promise<void> {
    return this.attempt.submit(event, async () => {
      const request = { ...this.scope(), withUnopposed: this.withUnopposed() };
      const shown = this.acceptable();
      // Work in private layers does not show by itself, so the button's count may be old.
      const now = acceptanceOf(await teams.listDisagreements(request), request.withUnopposed);
      const question = acceptanceQuestion(now, shown);
      if (this.life.destroyed) return;
      if (question && !(await this.confirm.ask(question))) return this.disagreements.reload();
      const { accepted } = await teams.acceptAgreements(request).catch((error: unknown) => {
        if (this.life.destroyed) this.toasts.fail(error);
        throw error;
      });
      this.toasts.show(`Copied ${counted(accepted, 'unit')} to the gold layer.`);
      this.withUnopposed.set(false);
      this.disagreements.reload();
      this.open.answer.reload();
    });
  }
}
