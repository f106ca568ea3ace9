import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Figure } from '@proto/query/v1/statistics';

/** A figure that opens what it counts in the editor's search. */
@Component({
  selector: 'app-figure',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'numeric' },
  template: `
    @if (figure()?.count) {
      <a routerLink="/editor" [queryParams]="{ q: figure()?.formula, mode: 'formula' }">{{
        shown()
      }}</a>
    } @else {
      <span class="muted">{{ shown() }}</span>
    }
  `,
  styles: `
    a:not(:hover) {
      text-decoration-color: color-mix(in srgb, currentColor 30%, transparent);
    }
  `,
})
export class FigureLink {
  readonly figure = input.required<Figure | undefined>();
  /** What to show in place of the count. */
  readonly text = input<string>();
  protected readonly shown = computed(
    () => this.text() ?? (this.figure()?.count ?? 0).toLocaleString('en'),
  );
}
