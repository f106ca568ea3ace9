import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { Dialog } from '../../../core/ui/dialog';
import { Dialogs } from './dialogs';

/** The frame of the view's dialogs. Enter submits, also in a text area, where Shift breaks a line. */
@Component({
  selector: 'app-dialog-form',
  imports: [Dialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents', '(keydown.enter)': 'enter($event)' },
  template: `
    <app-dialog [heading]="heading()" [size]="size()" (closed)="dialogs.close()">
      <form class="stack" (submit)="$event.preventDefault(); submitted.emit()">
        <ng-content />
        @if (dialogs.loss(); as loss) {
          <div class="notice danger row" role="alert">
            <p class="grow">
              {{ loss.message }}
              {{ loss.deleted ? 'Nothing can be saved on it.' : '' }}
            </p>
            @if (!loss.deleted) {
              <button type="button" class="button small" (click)="dialogs.followRegrouping()">
                <span
                  >Go on with “<bdi>{{ loss.nearestWords }}</bdi
                  >”</span
                >
              </button>
            }
          </div>
        } @else if (dialogs.problem(); as problem) {
          <p class="notice danger" role="alert">{{ problem }}</p>
        }
        @if (action()) {
          <footer>
            <span class="grow row"><ng-content select="[slot=aside]" /></span>
            @if (dialogs.busy()) {
              <span class="delayed row"><span class="spinner"></span></span>
            }
            <button type="button" class="button" (click)="dialogs.close()">Cancel</button>
            <button class="button primary" [disabled]="!!dialogs.loss()">{{ action() }}</button>
          </footer>
        }
      </form>
    </app-dialog>
  `,
  styles: `
    footer {
      margin-top: 6px;
    }
  `,
})
export class DialogForm {
  readonly heading = input.required<string>();
  /** The label of the button that submits; empty for no buttons. */
  readonly action = input('');
  readonly size = input<'narrow' | 'wide'>('narrow');
  readonly submitted = output();
  protected readonly dialogs = inject(Dialogs);

  protected enter(event: Event): void {
    if (event.defaultPrevented || (event as KeyboardEvent).isComposing) return;
    if (!(event.target as Element).matches('textarea, select, [role=tab]')) return;
    if ((event.target as Element).closest('app-search-panel')) return;
    event.preventDefault();
    this.submitted.emit();
  }
}
