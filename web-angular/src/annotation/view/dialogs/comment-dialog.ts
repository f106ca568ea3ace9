import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Cursor } from '../cursor/cursor';
import { Decisions } from '../deciding/decisions';
import { ContextLine } from './context-line';
import { DialogForm } from './dialog-form';
import { Dialogs } from './dialogs';

@Component({
  selector: 'app-comment-dialog',
  imports: [ContextLine, DialogForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-dialog-form heading="Comment" action="Save" (submitted)="save(field.value.trim())">
      <app-context-line />
      <label class="field">
        Your comment
        <textarea #field dir="auto" [value]="comment"></textarea>
        <small>Enter saves. Shift+Enter starts a new line.</small>
      </label>
    </app-dialog-form>
  `,
  styles: `
    textarea {
      min-height: 4lh;
    }
  `,
})
export class CommentDialog {
  private readonly dialogs = inject(Dialogs);
  private readonly decisions = inject(Decisions);
  protected readonly comment = inject(Cursor).unit()?.judgement?.comment ?? '';

  protected save(comment: string): void {
    if (comment === this.comment) this.dialogs.close();
    else this.dialogs.submit(() => this.decisions.decide({ comment }));
  }
}
