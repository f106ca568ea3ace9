import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { messageOf } from '@libs/platform/errors';
import { percentOf, stageOf } from '@libs/platform/rpc/jobs/wording';
import type { Progress } from '@proto/files/v1/files';
import { mdiAlertCircleOutline } from '@mdi/js';
import { Icon } from './icon';

/** Nothing to show. Its content says what to do next. */
@Component({
  selector: 'app-empty',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'state' },
  template: `
    @if (icon()) {
      <app-icon [path]="icon()" />
    }
    <strong>{{ heading() }}</strong>
    <ng-content />
  `,
})
export class EmptyState {
  readonly heading = input.required<string>();
  readonly icon = input('');
}

/** Appears only once the wait is long enough to notice. */
@Component({
  selector: 'app-loading',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'state delayed', role: 'status' },
  template: `<span class="spinner"></span>{{ text() }}`,
})
export class LoadingState {
  readonly label = input('Loading…');
  /** How the job stands whose answer is awaited. Leaving the page stops it. */
  readonly progress = input<Progress>();
  protected readonly text = computed(() => {
    const progress = this.progress();
    if (progress?.ahead) return `${stageOf(progress)}…`;
    return progress ? `${this.label()} ${percentOf(progress)}` : this.label();
  });
}

@Component({
  selector: 'app-failed',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'state', role: 'alert' },
  template: `
    <app-icon [path]="icon" />
    <strong>{{ heading() }}</strong>
    <p>{{ message() }}</p>
    <button type="button" class="button" (click)="retry.emit()">Try again</button>
  `,
})
export class FailedState {
  readonly error = input.required<unknown>();
  readonly heading = input('This could not be loaded');
  readonly retry = output();
  protected readonly icon = mdiAlertCircleOutline;
  protected readonly message = computed(() => messageOf(this.error()));
}
