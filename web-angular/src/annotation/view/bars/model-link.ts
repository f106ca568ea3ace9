import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { percentOf } from '@libs/platform/rpc/jobs/wording';
import { Role } from '@proto/access/v1/access';
import { EncoderState } from '@proto/annotation/v1/encoder';
import { exhaustMap, filter, interval, startWith } from 'rxjs';
import { Session } from '../../../core/session';
import { Cursor } from '../cursor/cursor';
import { Dialogs } from '../dialogs/dialogs';
import { EncoderModel } from '../offers/encoder-model';
import { Offers } from '../offers/offers';

const ASK_EVERY_MS = 2_000;

/** Tells an administrator that there is a model to be had, and everyone if it has failed. */
@Component({
  selector: 'app-model-link',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (label(); as label) {
      <button class="link numeric" (click)="open()">{{ label }}</button>
    }
  `,
})
export class ModelLink {
  private readonly model = inject(EncoderModel);
  private readonly session = inject(Session);
  private readonly cursor = inject(Cursor);
  private readonly dialogs = inject(Dialogs);
  private readonly state = computed(() => this.model.known()?.status?.state);

  protected readonly label = computed(() => {
    const progress = this.model.progress();
    if (progress) return `Installing the model ${percentOf(progress)}`;
    if (this.model.failure()) return 'The model was not installed';
    if (this.state() === EncoderState.FAILED) return 'The model has failed';
    const offered =
      this.state() === EncoderState.UNSPECIFIED && this.session.has(Role.ADMINISTRATOR);
    return offered ? 'Better suggestions…' : '';
  });

  constructor() {
    const offers = inject(Offers);
    const inDoubt = (): boolean =>
      this.state() === EncoderState.FAILED ||
      Boolean(offers.current()?.candidates.some(({ suggestion }) => suggestion?.fallback));
    interval(ASK_EVERY_MS)
      .pipe(
        filter(inDoubt),
        startWith(0),
        exhaustMap(() => this.model.refresh()),
        takeUntilDestroyed(),
      )
      .subscribe();
  }

  protected open(): void {
    void this.model.refresh();
    this.cursor.act(() => this.dialogs.open('model', () => undefined));
  }
}
