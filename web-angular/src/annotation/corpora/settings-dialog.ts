import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { Router } from '@angular/router';
import { messageOf } from '@libs/platform/errors';
import type { Corpus } from '@proto/annotation/v1/model';
import { Attempt } from '../../core/attempt';
import { Confirm } from '../../core/ui/confirm';
import { Dialog } from '../../core/ui/dialog';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { corpora } from '../clients';
import { dateAndTime } from '../wording';
import { LayerChoice } from './corpus/layer-choice';
import { OpenCorpus } from './corpus/open-corpus';

/** Makes a corpus shared or independent, or deletes it. */
@Component({
  selector: 'app-settings-dialog',
  imports: [Dialog, LayerChoice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <app-dialog [heading]="'Settings of ' + corpus().id" (closed)="closed.emit()">
      <form class="stack" (submit)="save($event)">
        <app-layer-choice [(independent)]="independent" />
        <p class="muted">Imported {{ imported() }}.</p>
        @if (attempt.failure()) {
          <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
        }
        <footer>
          <button type="button" class="button danger" (click)="delete()">Delete the corpus…</button>
          <span class="grow"></span>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary">Save</button>
        </footer>
      </form>
    </app-dialog>
  `,
})
export class SettingsDialog {
  readonly corpus = input.required<Corpus>();
  readonly closed = output();

  private readonly open = inject(OpenCorpus);
  private readonly confirm = inject(Confirm);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly stored = computed(() => this.corpus().independent);
  protected readonly attempt = new Attempt();
  protected readonly independent = linkedSignal(this.stored);
  protected readonly imported = computed(() => dateAndTime(this.corpus().imported));

  protected save(event: Event): Promise<void> {
    return this.attempt.submit(event, async () => {
      const request = { corpus: this.corpus().id, independent: this.independent() };
      if (request.independent !== this.stored()) await corpora.updateCorpus(request);
      this.open.answer.reload();
      this.closed.emit();
    });
  }

  protected async delete(): Promise<void> {
    const { id, documentCount, tally, goldTally } = this.corpus();
    const judged = counted(
      (goldTally ?? tally)?.judged ?? 0,
      goldTally ? 'gold judgement' : 'judgement',
    );
    const annotators = this.open.annotators();
    const message = [
      `It has ${counted(documentCount, 'document')} and ${judged}.`,
      ...(annotators.length > 0
        ? [`The private layers of ${annotators.join(', ')} go with it.`]
        : []),
      'Any guidelines and notes on lemmas go too. This cannot be undone. To keep a copy, first export it as JSON Lines.',
    ];
    const question = { heading: `Delete ${id}?`, message, action: 'Delete', danger: true };
    if (!(await this.confirm.ask(question))) return;
    try {
      await corpora.deleteCorpus({ corpus: id });
      this.toasts.show(`Deleted ${id}.`);
      await this.router.navigate(['/corpora']);
    } catch (error) {
      this.attempt.failure.set(messageOf(error));
    }
  }
}
