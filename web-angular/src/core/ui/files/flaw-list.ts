import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Flaw } from '@proto/files/v1/files';
import { worded } from '../../reasons';

/** What was wrong with the files of an import: each kind opens to its first places. */
@Component({
  selector: 'app-flaw-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @for (flaw of flaws(); track $index) {
      <details>
        <summary>
          <span class="count">{{ flaw.count.toLocaleString('en') }} ×</span>
          {{ worded(flaw) }}
          <span class="badge" [class.danger]="isError(flaw.code)">{{ flaw.code }}</span>
        </summary>
        <ul>
          @for (example of flaw.examples; track $index) {
            <li>
              <code>{{ example }}</code>
            </li>
          }
          @if (flaw.count > flaw.examples.length) {
            <li class="muted">
              and {{ (flaw.count - flaw.examples.length).toLocaleString('en') }} more
            </li>
          }
        </ul>
      </details>
    } @empty {
      <p class="muted">The files had no flaws.</p>
    }
  `,
  styles: `
    summary {
      padding: 5px 4px;
      border-radius: var(--radius);
      cursor: pointer;
    }
    summary:hover {
      background: var(--hover);
    }
    .count {
      display: inline-block;
      min-width: 64px;
      margin-inline-end: 6px;
      font-variant-numeric: tabular-nums;
      font-weight: 600;
      text-align: end;
    }
    ul {
      margin: 0 0 8px 92px;
      padding: 0;
      list-style: none;
      overflow-wrap: anywhere;
    }
  `,
})
export class FlawList {
  readonly flaws = input.required<readonly Flaw[]>();
  protected readonly worded = worded;

  protected isError(code: string): boolean {
    return /^E\d/.test(code);
  }
}
