import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { Tally } from '@proto/annotation/v1/model';
import { counted } from '../../../core/wording';
import { figure, percent } from '../../wording';

/** How much of a layer is judged. The part that was filled in automatically is hatched. */
@Component({
  selector: 'app-tally-bar',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row', role: 'img', '[attr.aria-label]': 'summary()', '[title]': 'summary()' },
  template: `
    <span class="track">
      <span
        class="judged"
        [style.width.%]="100 * share(counts().judged - counts().automatic)"
      ></span>
      <span class="automatic" [style.width.%]="100 * share(counts().automatic)"></span>
    </span>
    <span class="share numeric small">{{ done() }}</span>
  `,
  styles: `
    .track {
      display: flex;
      flex: 1;
      min-width: 72px;
      height: 6px;
      overflow: hidden;
      border-radius: 3px;
      background: var(--line);
    }
    .judged {
      background: var(--accent);
    }
    .automatic {
      background: repeating-linear-gradient(120deg, var(--accent) 0 2px, transparent 2px 4px);
    }
    .share {
      width: 34px;
      color: var(--soft);
      text-align: end;
    }
  `,
})
export class TallyBar {
  readonly tally = input.required<Tally | undefined>();
  protected readonly counts = computed(() => this.tally() ?? Tally.create());
  protected readonly done = computed(() => percent(this.share(this.counts().judged)));
  protected readonly summary = computed(() => {
    const { units, judged, automatic } = this.counts();
    const filled = automatic > 0 ? `, ${figure(automatic)} of them automatically` : '';
    return `${figure(judged)} of ${counted(units, 'unit')} judged${filled}`;
  });

  protected share(units: number): number {
    return units / (this.counts().units || 1);
  }
}
