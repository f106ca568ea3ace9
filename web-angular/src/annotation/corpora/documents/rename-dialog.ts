import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import type { Document } from '@proto/annotation/v1/model';
import { Attempt } from '../../../core/attempt';
import { Dialog } from '../../../core/ui/dialog';
import { corpora } from '../../clients';
import { OpenCorpus } from '../corpus/open-corpus';

/** Gives a document another name. */
@Component({
  selector: 'app-rename-dialog',
  imports: [Dialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <app-dialog [heading]="'Rename ' + document().name" (closed)="closed.emit()">
      <form class="stack" (submit)="rename($event)">
        <label class="field">
          Name
          <input
            #name
            name="name"
            dir="auto"
            autocomplete="off"
            required
            [value]="document().name"
            (focus)="name.select()"
          />
        </label>
        @if (attempt.failure(); as failure) {
          <p class="notice danger" role="alert">{{ failure }}</p>
        }
        <footer>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary">Rename</button>
        </footer>
      </form>
    </app-dialog>
  `,
})
export class RenameDialog {
  readonly document = input.required<Document>();
  readonly renamed = output();
  readonly closed = output();

  private readonly open = inject(OpenCorpus);
  protected readonly attempt = new Attempt();

  protected rename(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field) => {
      await corpora.renameDocument({ documentId: this.document().id, name: field('name') });
      this.open.answer.reload();
      this.renamed.emit();
      this.closed.emit();
    });
  }
}
