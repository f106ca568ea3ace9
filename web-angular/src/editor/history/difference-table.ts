import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import type { Row } from '@libs/wordnet/synset/rows';
import { markChanged } from './rows';

/** Fields before and after, side by side or, where there is no room, one above the other. */
@Component({
  selector: 'app-difference-table',
  changeDetection: ChangeDetectionStrategy.OnPush,
  // prettier-ignore
  template: `
    <dl>
      @for (row of marked(); track $index) {
        <div>
          <dt class="muted small">{{ row.field }}</dt>
          @if (row.before) {
            <dd class="before"><span class="visually-hidden">Before: </span><bdi class="prose">{{ row.was[0] }}<del>{{ row.was[1] }}</del>{{ row.was[2] }}</bdi></dd>
          }
          @if (row.after) {
            <dd class="after"><span class="visually-hidden">After: </span><bdi class="prose">{{ row.is[0] }}<ins>{{ row.is[1] }}</ins>{{ row.is[2] }}</bdi></dd>
          }
        </div>
      }
    </dl>
  `,
  styles: `
    :host {
      display: block;
      container-type: inline-size;
    }
    div {
      display: grid;
      grid-template-columns: 92px minmax(0, 1fr);
      align-items: baseline;
      gap: 2px 12px;
      padding: 2px 0;
    }
    dt {
      overflow-wrap: anywhere;
    }
    dd {
      position: relative;
      display: flex;
      grid-column: 2;
    }
    dd::before {
      flex: none;
      width: 14px;
      color: var(--tone);
      font-weight: 600;
    }
    .before {
      --tone: var(--danger);
      --tone-soft: var(--danger-soft);
    }
    .after {
      --tone: var(--success);
      --tone-soft: var(--success-soft);
    }
    .before::before {
      content: '−' / '';
    }
    .after::before {
      content: '+' / '';
    }
    del,
    ins {
      border-radius: 3px;
      background: var(--tone-soft);
      color: var(--tone);
      text-decoration: none;
    }
    @container (min-width: 640px) {
      div {
        grid-template-columns: 120px repeat(2, minmax(0, 1fr));
      }
      .before + .after {
        grid-column: 3;
      }
      dd:first-of-type:last-of-type {
        grid-column: 2 / 4;
      }
    }
  `,
})
export class DifferenceTable {
  readonly rows = input.required<readonly Row[]>();
  protected readonly marked = computed(() =>
    this.rows().map((each) => ({
      ...each,
      was: markChanged(each.before, each.after),
      is: markChanged(each.after, each.before),
    })),
  );
}
