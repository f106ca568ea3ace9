import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { usedSynsetsFormula } from '@libs/corpus/used-synsets';
import { percentage } from '@libs/platform/percentage';
import type { GetCoverageResponse } from '@proto/annotation/v1/team';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { theWords } from '../../core/news';
import { FigureLink } from '../../core/ui/figure-link';
import { ShareBar } from '../../core/ui/share-bar';
import { FailedState, LoadingState } from '../../core/ui/states';
import { counted } from '../../core/wording';
import { corpora, teams } from '../clients';
import { liveAnnotation } from '../live-annotation';
import { figure } from '../wording';

/** How well a wordnet covers each of its corpora, for its statistics. */
@Component({
  selector: 'app-corpus-coverage',
  imports: [FailedState, FigureLink, LoadingState, RouterLink, ShareBar],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card flush', role: 'region', 'aria-label': 'Corpora' },
  templateUrl: './corpus-coverage.html',
  styleUrl: '../table-card.css',
  styles: `
    .tools {
      padding-inline-end: 12px;
    }
    p.note {
      padding: 0 12px 12px;
    }
    .bar {
      width: 26%;
    }
  `,
})
export class CorpusCoverage {
  readonly wordnet = input.required<string>();
  protected readonly counted = counted;
  protected readonly figure = figure;
  protected readonly percentage = percentage;

  protected readonly use = liveAnnotation(
    () => ({ corpus: '', wordnet: this.wordnet() }),
    async ({ wordnet }, signal) => {
      const listed = await corpora.listCorpora({ wordnet }, { signal });
      const formula = usedSynsetsFormula(wordnet);
      const { total } = await api(QueryServiceDefinition).evaluate({ formula }, { signal });
      return { ids: listed.corpora.map(({ id }) => id), used: { count: total, formula } };
    },
  );

  /** One corpus at a time, which leaves the caller a job for the rest of the page. */
  protected readonly coverage = live(
    () => this.use.value()?.ids,
    async (ids, signal) => {
      const found = new Map<string, GetCoverageResponse>();
      for (const corpus of ids) {
        found.set(corpus, await teams.getCoverage({ corpus, pageSize: 1 }, { signal }));
      }
      return found;
    },
    theWords,
  );

  protected retry(): void {
    this.use.reload();
    this.coverage.reload();
  }
}
