import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  type OnDestroy,
  output,
  viewChild,
} from '@angular/core';
import { mdiClose } from '@mdi/js';
import { Icon } from './icon';

/**
 * A modal dialog, open for as long as it is rendered: put it in an `@if`. Focus starts on
 * `[data-autofocus]`, else on the first field, and returns afterwards. Buttons go in a `<footer>`.
 */
@Component({
  selector: 'app-dialog',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <dialog #dialog [class]="size()" [attr.aria-label]="heading()" (close)="dismissed()">
      <div class="dialog-heading">
        <h2>{{ heading() }}</h2>
        <button type="button" class="button quiet icon" aria-label="Close" (click)="dialog.close()">
          <app-icon [path]="closeIcon" />
        </button>
      </div>
      <ng-content />
    </dialog>
  `,
})
export class Dialog implements OnDestroy {
  readonly heading = input.required<string>();
  readonly size = input<'narrow' | 'wide' | 'widest'>('narrow');
  /** The user dismissed it. */
  readonly closed = output();
  protected readonly closeIcon = mdiClose;
  private readonly dialog = viewChild.required<ElementRef<HTMLDialogElement>>('dialog');
  private readonly opener = document.activeElement;
  private destroyed = false;

  constructor() {
    afterNextRender(() => {
      const dialog = this.dialog().nativeElement;
      dialog.showModal();
      const first = (selector: string): HTMLElement | null => dialog.querySelector(selector);
      (first('[data-autofocus]') ?? first('input, textarea, select'))?.focus();
    });
  }

  ngOnDestroy(): void {
    this.destroyed = true;
    queueMicrotask(() => {
      const lost = document.activeElement === document.body;
      if (lost && this.opener instanceof HTMLElement) this.opener.focus();
    });
  }

  protected dismissed(): void {
    if (!this.destroyed) this.closed.emit();
  }
}
