import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import type { Figure } from '@proto/query/v1/statistics';
import { FigureLink } from '../../core/ui/figure-link';
import { Pager } from '../../core/ui/pager';
import { ShareBar } from '../../core/ui/share-bar';

const PAGE_SIZE = 12;

export interface GrowthRow {
  readonly name: string;
  readonly created?: Figure;
  readonly changed?: Figure;
  /** With what was created before it, where the rows add up. */
  readonly total?: Figure;
}

/** A table of bars: the synsets that were created, and last changed, in a month or by a person. */
@Component({
  selector: 'app-growth-chart',
  imports: [FigureLink, Pager, ShareBar],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card flush' },
  template: `
    @let heading = 'Growth by ' + by().toLowerCase();
    <div class="row heading">
      <h2 class="grow">{{ heading }}</h2>
      @if (rows().length > pageSize) {
        <app-pager [total]="rows().length" [pageSize]="pageSize" [(offset)]="offset" />
      }
    </div>
    <table class="table" [attr.aria-label]="heading">
      <thead>
        <tr>
          <th>{{ by() }}</th>
          <th class="numeric">Created</th>
          <td class="bar"></td>
          @if (addsUp()) {
            <th class="numeric">Total</th>
          }
          <th class="numeric">Last changed</th>
        </tr>
      </thead>
      <tbody>
        @for (row of rows().slice(offset(), offset() + pageSize); track row.name) {
          @let created = row.created?.count ?? 0;
          <tr>
            <th scope="row">
              <bdi>{{ row.name }}</bdi>
            </th>
            <td class="numeric"><app-figure [figure]="row.created" /></td>
            <td>
              <app-share-bar
                class="open"
                [before]="(row.total?.count ?? created) - created"
                [part]="created"
                [whole]="longest()"
              />
            </td>
            @if (addsUp()) {
              <td class="numeric"><app-figure [figure]="row.total" /></td>
            }
            <td class="numeric"><app-figure [figure]="row.changed" /></td>
          </tr>
        }
      </tbody>
    </table>
  `,
  styleUrl: './card.css',
  styles: `
    .table .bar {
      width: 34%;
    }
  `,
})
export class GrowthChart {
  /** What a row is, such as `Month`. */
  readonly by = input.required<string>();
  readonly rows = input.required<readonly GrowthRow[]>();
  protected readonly pageSize = PAGE_SIZE;
  private readonly length = computed(() => this.rows().length);
  protected readonly offset = linkedSignal({ source: this.length, computation: () => 0 });
  protected readonly addsUp = computed(() => this.rows().some(({ total }) => total));
  protected readonly longest = computed(() =>
    Math.max(...this.rows().map(({ total, created }) => (total ?? created)?.count ?? 0)),
  );
}
