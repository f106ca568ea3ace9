import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { GoldComparison } from '@proto/annotation/v1/team';
import { counted } from '../../core/wording';
import { figure } from '../wording';

/** How often each annotator differs from the gold layer. */
@Component({
  selector: 'app-gold-comparison',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <ul class="plain-list row wrap" aria-label="Differences from the gold layer">
      @for (row of rows(); track row.annotator) {
        <li>
          <bdi>{{ row.annotator }}</bdi>&ngsp;<span class="muted"
            >differs on {{ figure(row.differing) }} of {{ counted(row.units, 'unit') }}</span
          >
        </li>
      }
    </ul>
  `,
  styles: `
    ul {
      gap: 2px 24px;
    }
  `,
})
export class GoldComparisonList {
  readonly rows = input.required<readonly GoldComparison[]>();
  protected readonly counted = counted;
  protected readonly figure = figure;
}
