import { ChangeDetectionStrategy, Component, input } from '@angular/core';

/** A bar for a figure that stands beside it as text. */
@Component({
  selector: 'app-share-bar',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { 'aria-hidden': 'true' },
  template: `
    @if (before() > 0) {
      <span class="before" [style.width.%]="(100 * before()) / whole()"></span>
    }
    @if (part() > 0) {
      <span [style.width.%]="(100 * part()) / whole()"></span>
    }
  `,
  styles: `
    :host {
      display: flex;
      height: 8px;
      overflow: clip;
      border-radius: 2px;
      background: var(--line);
    }
    :host(.open) {
      background: none;
    }
    span {
      min-width: 2px;
      background: var(--accent);
    }
    .before {
      background: var(--line-strong);
    }
  `,
})
export class ShareBar {
  readonly part = input.required<number>();
  readonly whole = input.required<number>();
  /** An amount that is drawn in grey, ahead of the part. */
  readonly before = input(0);
}
