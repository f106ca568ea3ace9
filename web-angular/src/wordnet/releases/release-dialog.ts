import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { RouterLink } from '@angular/router';
import { HydraError } from '@libs/platform/errors';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { ValidationServiceDefinition } from '@proto/query/v1/validation';
import { api } from '../../core/api';
import { Attempt } from '../../core/attempt';
import { live } from '../../core/live';
import { Dialog } from '../../core/ui/dialog';
import { FailedState, LoadingState } from '../../core/ui/states';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';

/** Shows what validation finds, and releases the wordnet as it was validated. */
@Component({
  selector: 'app-release-dialog',
  imports: [Dialog, FailedState, LoadingState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './release-dialog.html',
  styles: `
    li {
      display: flex;
      align-items: baseline;
      gap: 8px;
      padding: 2px 0;
    }
    li .badge {
      justify-content: center;
      width: 58px;
    }
  `,
})
export class ReleaseDialog {
  readonly wordnet = input.required<Wordnet>();
  /** The version of the latest release. */
  readonly latest = input<string>();
  readonly released = output();
  readonly closed = output();

  private readonly toasts = inject(Toasts);
  protected readonly attempt = new Attempt();
  protected readonly counted = counted;
  protected readonly validation = live(
    () => ({ wordnet: this.wordnet().id }),
    (request, signal, onProgress) =>
      api(ValidationServiceDefinition).validate(request, { signal, onProgress }),
  );
  /** The checks that found something, or could not run. */
  protected readonly checks = computed(() =>
    (this.validation.value()?.checks ?? []).filter(({ count, fault }) => count > 0 || fault),
  );
  protected readonly errors = computed(() => this.found('error'));
  protected readonly warnings = computed(() => this.found('warning'));

  protected submit(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field) => {
      const { id: wordnet, label } = this.wordnet();
      const version = field('version').trim();
      const validatedRevision = this.validation.value()?.revision ?? 0;
      try {
        await api(ReleaseServiceDefinition).createRelease({ wordnet, version, validatedRevision });
      } catch (error) {
        if (HydraError.from(error).reason !== 'changed_since_validation') throw error;
        this.validation.reload();
        const message = `${label} has just been changed. Look at the findings again, and then release it.`;
        throw new HydraError('aborted', message);
      }
      this.toasts.show(`Released version ${version} of ${label}.`);
      this.released.emit();
      this.closed.emit();
    });
  }

  private found(severity: string): number {
    return this.checks().reduce(
      (sum, check) => sum + (check.severity === severity ? check.count : 0),
      0,
    );
  }
}
