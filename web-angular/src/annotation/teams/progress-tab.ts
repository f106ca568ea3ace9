import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { mdiCheck } from '@mdi/js';
import type { AnnotatorProgress } from '@proto/annotation/v1/team';
import { live } from '../../core/live';
import { itsWordnet } from '../../core/news';
import { Icon } from '../../core/ui/icon';
import { Pager } from '../../core/ui/pager';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { counted } from '../../core/wording';
import { teams } from '../clients';
import { OpenCorpus } from '../corpora/corpus/open-corpus';
import { TallyBar } from '../corpora/corpus/tally-bar';
import { onlyEditors } from '../corpora/corpus/who-may';
import { figure } from '../wording';

const PAGE_SIZE = 25;

/** How far each annotator of the open corpus is, in each document. */
@Component({
  selector: 'app-progress-tab',
  imports: [EmptyState, FailedState, Icon, LoadingState, Pager, RouterLink, TallyBar],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './progress-tab.html',
  styleUrl: '../table-card.css',
  styles: `
    .wide {
      overflow-x: auto;
    }
    .table :is(td, th) {
      min-width: 150px;
      vertical-align: top;
    }
    .table th:first-child {
      position: sticky;
      z-index: 1;
      inset-inline-start: 0;
      width: 14%;
      min-width: 120px;
      background: var(--surface);
    }
    .table td .row.wrap {
      gap: 2px 6px;
    }
    .table .total :is(td, th) {
      background: var(--background);
    }
    td > * {
      max-width: 280px;
    }
    .badge {
      --icon-size: 12px;
    }
  `,
})
export class ProgressTab {
  protected readonly open = inject(OpenCorpus);
  protected readonly pageSize = PAGE_SIZE;
  protected readonly checkIcon = mdiCheck;
  protected readonly figure = figure;
  protected readonly onlyEditors = onlyEditors;

  protected readonly offset = this.open.state(0);
  protected readonly progress = live(
    () =>
      this.open.manages()
        ? {
            corpus: this.open.id(),
            // Assigning and finishing are announced, so the table can follow those.
            people: this.open.documents().map((each) => [each.id, each.assignees, each.finishedBy]),
          }
        : undefined,
    async ({ corpus }, signal, onProgress) =>
      (await teams.getProgress({ corpus }, { signal, onProgress })).annotators,
    itsWordnet,
  );
  /** The documents that are anyone's, each with a cell for every annotator. */
  protected readonly rows = computed(() => {
    const columns = (this.progress.value() ?? []).map(
      ({ documents }) => new Map(documents.map((each) => [each.documentId, each])),
    );
    return this.open
      .documents()
      .map((document) => ({ document, cells: columns.map((column) => column.get(document.id)) }))
      .filter(({ cells }) => cells.some(Boolean));
  });
  protected readonly untouched = computed(() => {
    const count = this.open.documents().length - this.rows().length;
    return count > 0
      ? `Not listed: ${counted(count, 'document')} that nobody has, or has begun.`
      : '';
  });

  protected finishedOf({ documents }: AnnotatorProgress): string {
    const finished = documents.filter((each) => each.finished).length;
    return `${figure(finished)} of ${figure(documents.length)} finished`;
  }
}
