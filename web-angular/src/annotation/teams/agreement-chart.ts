import { ChangeDetectionStrategy, Component, computed, input, linkedSignal } from '@angular/core';
import { type Params, RouterLink } from '@angular/router';
import type { Coefficient } from '@proto/annotation/v1/team';
import { Pager } from '../../core/ui/pager';
import { figure } from '../wording';
import { CoefficientBar } from './coefficient-bar';

const PAGE_SIZE = 15;

export interface ChartRow {
  readonly name: string;
  readonly link?: { readonly path: string[]; readonly query: Params };
  readonly units: number;
  readonly observed?: Coefficient;
  /** The row's values, one for each of the chart's measures. */
  readonly corrected: readonly (Coefficient | undefined)[];
}

/** A table of bars: observed agreement, and measures that are corrected for chance. */
@Component({
  selector: 'app-agreement-chart',
  imports: [CoefficientBar, Pager, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card flush' },
  template: `
    <div class="row tools">
      <ng-content />
      @if (rows().length > pageSize) {
        <app-pager [total]="rows().length" [pageSize]="pageSize" [(offset)]="offset" />
      }
    </div>
    <table class="table" [attr.aria-label]="'Agreement by ' + by().toLowerCase()">
      <thead>
        <tr>
          <th class="name">{{ by() }}</th>
          <th class="numeric units">Units</th>
          <th>Observed</th>
          @for (measure of measures(); track $index) {
            <th>{{ measure }}, {{ signed() ? '−1' : '0' }} to 1</th>
          }
        </tr>
      </thead>
      <tbody>
        @for (row of rows().slice(offset(), offset() + pageSize); track $index) {
          <tr>
            <th scope="row">
              @if (row.link; as link) {
                <a [routerLink]="link.path" [queryParams]="link.query"
                  ><bdi>{{ row.name }}</bdi></a
                >
              } @else {
                <bdi>{{ row.name }}</bdi>
              }
            </th>
            <td class="numeric">{{ figure(row.units) }}</td>
            <td><app-coefficient-bar [coefficient]="row.observed" [share]="true" /></td>
            @for (coefficient of row.corrected; track $index) {
              <td><app-coefficient-bar [coefficient]="coefficient" [signed]="signed()" /></td>
            }
          </tr>
        }
      </tbody>
    </table>
  `,
  styleUrl: '../table-card.css',
  styles: `
    :host {
      display: block;
    }
    .table {
      table-layout: fixed;
    }
    .table tbody :is(td, th) {
      padding-block: 5px;
    }
    .name {
      width: 24%;
    }
    .units {
      width: 80px;
    }
  `,
})
export class AgreementChart {
  /** What a row is, such as `Document`. */
  readonly by = input.required<string>();
  readonly measures = input.required<readonly string[]>();
  readonly rows = input.required<readonly ChartRow[]>();
  protected readonly pageSize = PAGE_SIZE;
  protected readonly figure = figure;
  private readonly shape = computed(() => `${this.by()} ${this.rows().length}`);
  protected readonly offset = linkedSignal({ source: this.shape, computation: () => 0 });
  protected readonly signed = computed(() =>
    this.rows().some(({ corrected }) => corrected.some((each) => (each?.value ?? 0) < 0)),
  );
}
