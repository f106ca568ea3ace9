import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import { percentage } from '@libs/platform/percentage';
import type { Share } from '@proto/query/v1/statistics';
import { FigureLink } from '../../core/ui/figure-link';
import { ShareBar } from '../../core/ui/share-bar';

/** The share of synsets that have something, and the number of those that lack it. */
@Component({
  selector: 'app-share-cell',
  imports: [FigureLink, ShareBar],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @let having = share().having?.count ?? 0;
    @let lacking = share().lacking?.count ?? 0;
    <div class="row">
      <app-figure [figure]="share().having" [text]="percentage(having, having + lacking)" />
      @if (lacking > 0) {
        <app-figure
          class="small"
          [figure]="share().lacking"
          [text]="lacking.toLocaleString('en') + ' without'"
        />
      }
    </div>
    <app-share-bar [part]="having" [whole]="having + lacking" />
  `,
  styles: `
    .row {
      flex-wrap: wrap;
      align-items: baseline;
      justify-content: space-between;
      margin-bottom: 3px;
      row-gap: 0;
    }
    .small {
      --accent: var(--muted);
    }
  `,
})
export class ShareCell {
  readonly share = input.required<Share>();
  protected readonly percentage = percentage;
}
