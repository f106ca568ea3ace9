import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { percentOf, stageOf } from '@libs/platform/rpc/jobs/wording';
import type { Progress } from '@proto/files/v1/files';

/** How far a long job has come, with a button named `stop`. It is as high as a row of buttons. */
@Component({
  selector: 'app-job-progress',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row' },
  template: `
    <button type="button" name="stop" class="button" (click)="stopped.emit()">Stop</button>
    <output aria-live="off">{{ stage() }} {{ percent() }}</output>
    <progress
      class="grow"
      [attr.aria-label]="progress().stage"
      [attr.value]="progress().fraction || null"
    ></progress>
  `,
  styles: `
    output {
      min-width: 110px;
      font-variant-numeric: tabular-nums;
      white-space: nowrap;
    }
    progress {
      min-width: 0;
    }
  `,
})
export class JobProgress {
  readonly progress = input.required<Progress>();
  readonly stopped = output();
  protected readonly stage = computed(() => stageOf(this.progress()));
  protected readonly percent = computed(() => percentOf(this.progress()));
}
