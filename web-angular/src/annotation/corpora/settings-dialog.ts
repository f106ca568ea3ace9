import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { Router } from '@angular/router';
import { messageOf } from '@libs/platform/errors';
import { isolated } from '@libs/wordnet/text';
import type { Corpus } from '@proto/annotation/v1/model';
import { Attempt } from '../../core/attempt';
import { Confirm } from '../../core/ui/confirm';
import { Dialog } from '../../core/ui/dialog';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { corpora } from '../clients';
import { dateAndTime } from '../../core/wording';
import { LayerChoice } from './corpus/layer-choice';
import { corpusQuestion } from './corpus/losses';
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
        @if (consequence(); as text) {
          <p class="notice" [class]="blocked() ? 'danger' : 'warning'" role="alert">{{ text }}</p>
        }
        <p class="muted">Imported {{ imported() }}.</p>
        @if (attempt.failure()) {
          <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
        }
        <footer>
          <button type="button" class="button danger" (click)="delete()">Delete the corpus…</button>
          <span class="grow"></span>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary" [disabled]="blocked()">Save</button>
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
  private readonly life = inject(DestroyRef);
  private readonly router = inject(Router);
  private readonly toasts = inject(Toasts);
  private readonly stored = computed(() => this.corpus().independent);
  protected readonly attempt = new Attempt();
  protected readonly independent = linkedSignal(this.stored);
  protected readonly imported = computed(() => dateAndTime(this.corpus().imported));

  /** What saving the choice would do; empty while it changes nothing. */
  protected readonly consequence = computed(() => {
    if (this.independent() === this.stored()) return '';
    const { tally, goldTally } = this.corpus();
    const judged = counted((goldTally ?? tally)?.judged ?? 0, 'judgement');
    if (this.independent()) {
      return `The shared layer, with ${judged}, becomes the gold one, which only editors can change. Each annotator starts with an empty layer. Once anyone has worked in theirs, the corpus cannot become shared again.`;
    }
    return this.blocked()
      ? `A shared corpus cannot hold the private layers of ${this.open.annotators().map(isolated).join(', ')}. Export the gold layer, and import that as a shared corpus.`
      : `The gold layer, with ${judged}, becomes the shared one, which every annotator can change.`;
  });
  protected readonly blocked = computed(
    () => !this.independent() && this.open.annotators().length > 0,
  );

  protected save(event: Event): Promise<void> {
    return this.attempt.submit(event, async () => {
      const { id, edition } = this.corpus();
      const request = { corpus: id, edition, independent: this.independent() };
      if (request.independent !== this.stored()) await corpora.updateCorpus(request);
      this.open.answer.reload();
      this.closed.emit();
    });
  }

  protected async delete(): Promise<void> {
    const { id, edition } = this.corpus();
    try {
      const losses = await corpora.countLosses({ corpus: id, edition });
      if (this.life.destroyed || !(await this.confirm.ask(corpusQuestion('Delete', losses))))
        return;
      await corpora.deleteCorpus({ corpus: id, edition, maxJudgements: losses.judgements });
      this.toasts.show(`Deleted ${id}.`);
      if (this.router.url.split(/[/?#]/)[2] === encodeURIComponent(id)) {
        await this.router.navigate(['/corpora']);
      }
    } catch (error) {
      if (this.life.destroyed) this.toasts.fail(error);
      else this.attempt.failure.set(messageOf(error));
    }
  }
}
