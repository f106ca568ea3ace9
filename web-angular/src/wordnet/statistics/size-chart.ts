import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { GetStatisticsResponse } from '@proto/query/v1/statistics';
import { FigureLink } from '../../core/ui/figure-link';
import { ShareBar } from '../../core/ui/share-bar';
import { ShareCell } from './share-cell';

function nameOf(pos: string): string {
  const name = PARTS_OF_SPEECH.get(pos);
  return name ? `${name[0].toUpperCase()}${name.slice(1)}s` : pos || 'Not given';
}

/** Size and completeness by part of speech. */
@Component({
  selector: 'app-size-chart',
  imports: [FigureLink, ShareBar, ShareCell],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card flush' },
  template: `
    <div class="row heading"><h2>Size and completeness</h2></div>
    <table class="table" aria-label="Size and completeness">
      <thead>
        <tr>
          <th class="name">Part of speech</th>
          <th>Synsets</th>
          <th class="numeric literals">Literals</th>
          <th>With a definition</th>
          <th>With an example</th>
          <th>With a hypernym</th>
        </tr>
      </thead>
      <tbody>
        @for (row of rows(); track $index) {
          <tr [class.total]="$last">
            <th scope="row">
              <bdi>{{ row.name }}</bdi>
            </th>
            <td>
              <app-figure [figure]="row.synsets" />
              <app-share-bar
                class="open"
                [part]="row.synsets?.count ?? 0"
                [whole]="statistics().total?.synsets?.count ?? 0"
              />
            </td>
            <td class="numeric literals"><app-figure [figure]="row.literals" /></td>
            @for (share of [row.definitions, row.examples, row.hypernyms]; track $index) {
              <td>
                @if (share) {
                  <app-share-cell [share]="share" />
                } @else {
                  <span class="muted small">No hierarchy</span>
                }
              </td>
            }
          </tr>
        }
      </tbody>
    </table>
  `,
  styleUrl: './card.css',
  styles: `
    :host {
      overflow-x: auto;
    }
    .table {
      min-width: 720px;
      table-layout: fixed;
    }
    tbody :is(th, td) {
      vertical-align: baseline;
    }
    .name {
      width: 130px;
    }
    .table .literals {
      width: 110px;
      padding-inline-end: 32px;
    }
    app-share-bar {
      margin-top: 3px;
    }
    .table .total {
      border-top-color: var(--line-strong);
    }
    .total th {
      font-weight: 600;
    }
  `,
})
export class SizeChart {
  readonly statistics = input.required<GetStatisticsResponse>();
  protected readonly rows = computed(() => {
    const { partsOfSpeech, total } = this.statistics();
    const rows = partsOfSpeech.map((size) => ({ ...size, name: nameOf(size.pos) }));
    return total ? [...rows, { ...total, name: 'All' }] : rows;
  });
}
