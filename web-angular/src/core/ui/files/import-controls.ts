import { afterRenderEffect, ChangeDetectionStrategy, Component, computed } from '@angular/core';
import { ElementRef, inject, input } from '@angular/core';
import { COMMON_ENCODINGS } from './chosen-files';
import type { ImportRun } from './import-run';
import { JobProgress } from './job-progress';

/**
 * The end of an import's form: its buttons, progress and refusal, and the list `encodings`. After a
 * refusal it focuses the field that has the name of the option at fault.
 */
@Component({
  selector: 'app-import-controls',
  imports: [JobProgress],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @if (run().failure(); as failure) {
      <p class="notice danger" role="alert">{{ failure.message }}</p>
    }
    @if (run().progress(); as progress) {
      <app-job-progress [progress]="progress" (stopped)="run().stop()" />
    } @else {
      <div class="row">
        <button name="start" class="button primary">{{ action() }}</button>
        <button type="button" class="button" (click)="run().dismiss()">Cancel</button>
      </div>
    }
    <datalist id="encodings">
      @for (name of encodings; track name) {
        <option [value]="name"></option>
      }
    </datalist>
  `,
})
export class ImportControls {
  readonly run = input.required<ImportRun<unknown, unknown>>();
  /** The name of the control that has the focus at first. */
  readonly first = input('start');
  /** The label of the button that starts it. */
  readonly action = input('Import');
  protected readonly encodings = COMMON_ENCODINGS;
  private readonly focused = computed(() =>
    this.run().progress() ? 'stop' : (this.run().wanted() ?? this.first()),
  );

  constructor() {
    const host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    afterRenderEffect(() =>
      host.closest('form')?.querySelector<HTMLElement>(`[name='${this.focused()}']`)?.focus(),
    );
  }
}
