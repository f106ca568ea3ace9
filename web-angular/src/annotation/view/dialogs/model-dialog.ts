import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { Role } from '@proto/access/v1/access';
import { EncoderState } from '@proto/annotation/v1/encoder';
import { Session } from '../../../core/session';
import { JobProgress } from '../../../core/ui/files/job-progress';
import { EncoderModel } from '../offers/encoder-model';
import { DialogForm } from './dialog-form';
import { Dialogs } from './dialogs';

function sizeOf(bytes: number): string {
  return bytes < 1e9 ? `${Math.round(bytes / 1e6)}\u00a0MB` : `${(bytes / 1e9).toFixed(1)} GB`;
}

@Component({
  selector: 'app-model-dialog',
  imports: [DialogForm, JobProgress],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-dialog-form heading="Suggest by meaning" [action]="action()" (submitted)="install()">
      @let status = model.known()?.status;
      @if (status?.state === states.FAILED) {
        <p>
          <bdi>{{ status?.model }}</bdi> has failed, so the plain ranking answers:
          {{ status?.problem }}.
        </p>
        <p class="muted">
          It is tried again by itself. If that does not help, an administrator can install it again
          with <code>hydra-wn model install</code>.
        </p>
      } @else if (status?.state) {
        <p>
          Suggestions use <bdi>{{ status?.model }}</bdi>.
        </p>
      } @else if (model.known()?.defaultModel; as offered) {
        <p>
          A pretrained model can compare each word, in its sentence, with the definitions, examples
          and uses of its senses, in some fifty languages. It runs on the server, and no text leaves
          it.
        </p>
        <p class="muted">
          The model is {{ offered.name }}, under the {{ offered.licence }} licence.
          @if (offered.runtimeBytes) {
            ONNX Runtime, {{ sizeOf(offered.runtimeBytes) }} more, comes from the npm registry.
          }
          They take about 600 MB of memory.
        </p>
      }
      @if (model.progress(); as progress) {
        <app-job-progress [progress]="progress" (stopped)="model.stop()" />
        <p class="muted">You can close this and go on working.</p>
      } @else if (model.failure()) {
        <p class="notice danger" role="alert">{{ model.failure() }}</p>
      }
    </app-dialog-form>
  `,
})
export class ModelDialog {
  private readonly session = inject(Session);
  protected readonly model = inject(EncoderModel);
  protected readonly states = EncoderState;
  protected readonly sizeOf = sizeOf;

  /** It never puts the default in the place of a model that someone has chosen. */
  protected readonly action = computed(() => {
    const { status, defaultModel: offered } = this.model.known() ?? {};
    const wanted =
      !status?.state || (status.state === EncoderState.FAILED && status.model === offered?.name);
    return offered && wanted && this.session.has(Role.ADMINISTRATOR) && !this.model.progress()
      ? `Download ${sizeOf(offered.bytes)} from ${offered.host}`
      : '';
  });

  constructor() {
    const dialogs = inject(Dialogs);
    this.model.installed.pipe(takeUntilDestroyed()).subscribe(() => dialogs.close());
  }

  protected install(): void {
    if (this.action()) void this.model.install();
  }
}
