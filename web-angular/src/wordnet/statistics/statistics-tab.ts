import { NgComponentOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, resource } from '@angular/core';
import { RouterLink } from '@angular/router';
import { StatisticsServiceDefinition } from '@proto/query/v1/statistics';
import { api } from '../../core/api';
import { STATISTICS_PANEL } from '../../core/editor-plugins';
import { live } from '../../core/live';
import { itsWordnet } from '../../core/news';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { OpenWordnet } from '../open-wordnet';
import { ConceptCoverage } from './concept-coverage';
import { GrowthChart } from './growth-chart';
import { SizeChart } from './size-chart';

const MONTHS = new Intl.DateTimeFormat('en', { month: 'short', year: 'numeric', timeZone: 'UTC' });

/** The wordnet in figures, each of which opens its synsets. */
@Component({
  selector: 'app-statistics-tab',
  imports: [
    ConceptCoverage,
    EmptyState,
    FailedState,
    GrowthChart,
    LoadingState,
    NgComponentOutlet,
    RouterLink,
    SizeChart,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (statistics.loading()) {
      <app-loading label="Counting…" [progress]="statistics.progress()" />
    } @else if (statistics.value(); as found) {
      @if (found.total?.synsets?.count) {
        <app-size-chart [statistics]="found" />
        <div class="pair">
          <app-growth-chart by="Month" [rows]="months()" />
          <app-growth-chart by="Person" [rows]="found.people" />
        </div>
      } @else {
        <div class="card">
          <app-empty heading="This wordnet has no synset yet">
            <a class="button primary" routerLink="translate">Start translating</a>
            <a class="button" routerLink="/editor" [queryParams]="{ panes: open.id() }"
              >Open the editor</a
            >
          </app-empty>
        </div>
      }
      <div class="pair">
        <app-concept-coverage [wordnet]="open.id()" />
        @if (panel.hasValue()) {
          <ng-container *ngComponentOutlet="panel.value(); inputs: { wordnet: open.id() }" />
        }
      </div>
    } @else if (statistics.error(); as error) {
      <app-failed
        heading="The wordnet could not be measured"
        [error]="error"
        (retry)="statistics.reload()"
      />
    }
  `,
  styles: `
    .pair {
      display: grid;
      grid-template-columns: repeat(auto-fit, minmax(min(460px, 100%), 1fr));
      align-items: start;
      gap: 16px;
    }
  `,
})
export class StatisticsTab {
  protected readonly open = inject(OpenWordnet);
  protected readonly panel = resource({ loader: inject(STATISTICS_PANEL) });
  protected readonly statistics = live(
    () => ({ wordnet: this.open.id() }),
    (request, signal, onProgress) =>
      api(StatisticsServiceDefinition).getStatistics(request, { signal, onProgress }),
    itsWordnet,
  );
  protected readonly months = computed(() =>
    (this.statistics.value()?.months ?? [])
      .map((row) => ({ ...row, name: MONTHS.format(new Date(row.month)) }))
      .reverse(),
  );
}
