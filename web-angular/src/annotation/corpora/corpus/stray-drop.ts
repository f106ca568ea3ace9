import { Directive, inject, input } from '@angular/core';
import { Toasts } from '../../../core/ui/toasts';

/**
 * Answers a file that is dropped where nothing takes it, for which the browser would leave the page.
 * It listens on the window, so an import on the page has had its turn.
 */
@Directive({
  selector: '[appStrayDrop]',
  host: { '(window:dragover)': 'claim($event)', '(window:drop)': 'drop($event)' },
})
export class StrayDrop {
  /** Who may import, or where. */
  readonly advice = input.required<string>({ alias: 'appStrayDrop' });
  private readonly toasts = inject(Toasts);

  protected claim(event: DragEvent): void {
    if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
  }

  protected drop(event: DragEvent): void {
    if (event.defaultPrevented) return;
    this.claim(event);
    if (event.defaultPrevented) this.toasts.fail(`Nothing was imported. ${this.advice()}`);
  }
}
