import { ChangeDetectionStrategy, Component, computed, DestroyRef } from '@angular/core';
import { inject, signal } from '@angular/core';
import { storedSignal } from '../../../core/stored';
import { JobProgress } from '../../../core/ui/files/job-progress';
import { counted } from '../../../core/wording';
import { FillIn } from '../deciding/fill-in';
import { OpenText } from '../layer/open-text';
import { DialogForm } from './dialog-form';
import { Dialogs } from './dialogs';

@Component({
  selector: 'app-fill-dialog',
  imports: [DialogForm, JobProgress],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-dialog-form heading="Fill in open units" action="Fill in" (submitted)="fill()">
      <label class="field">
        Where
        <select #scope (change)="everywhere.set(scope.value === 'corpus')">
          <option value="document">This document</option>
          <option value="corpus">The whole corpus</option>
        </select>
      </label>
      <label class="field">
        Which
        <select #which (change)="least.set(+which.value)">
          @for (each of levels; track each) {
            <option [value]="each" [selected]="each === least()">
              Units with a single candidate{{ each ? ', or at least ' + each + '% sure' : '' }}
            </option>
          }
        </select>
      </label>
      <p class="muted">
        They are marked as automatic, and count as nobody’s judgement until someone confirms them.
      </p>
      @if (fillIn.progress(); as progress) {
        <app-job-progress class="delayed" [progress]="progress" (stopped)="fillIn.stop()" />
      } @else if (automatic(); as automatic) {
        <button slot="aside" type="button" class="button danger" (click)="clear()">
          Remove {{ counted(automatic, 'automatic unit') }}
        </button>
      }
    </app-dialog-form>
  `,
})
export class FillDialog {
  private readonly text = inject(OpenText);
  private readonly dialogs = inject(Dialogs);
  protected readonly fillIn = inject(FillIn);
  private readonly documentId = computed(() =>
    this.everywhere() ? 0 : (this.text.document()?.id ?? 0),
  );

  protected readonly counted = counted;
  protected readonly levels = [0, 99, 95, 90, 85, 80, 70, 60, 50];
  protected readonly least = storedSignal('annotation.fill', 0);
  protected readonly everywhere = signal(false);
  protected readonly automatic = computed(
    () => (this.everywhere() ? this.text.corpusTally() : this.text.tally())?.automatic,
  );

  constructor() {
    // Cancel and Escape must not leave it running unseen.
    inject(DestroyRef).onDestroy(() => this.fillIn.stop());
  }

  protected fill(): void {
    this.dialogs.submit(() => this.fillIn.fill(this.documentId(), this.least() / 100));
  }

  protected clear(): void {
    this.dialogs.submit(() => this.fillIn.clear(this.documentId()));
  }
}
