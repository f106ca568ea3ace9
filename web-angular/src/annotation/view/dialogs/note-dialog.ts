import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { Dialog } from '../../../core/ui/dialog';
import { GuidelineForm } from '../../corpora/guidelines/guideline-form';
import { OpenText } from '../layer/open-text';
import { Dialogs } from './dialogs';

@Component({
  selector: 'app-note-dialog',
  imports: [Dialog, GuidelineForm],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-dialog [heading]="'Note on “' + lemma + '”'" (closed)="dialogs.close()">
      <app-guideline-form [guidelines]="guidelines" [lemma]="lemma" (closed)="dialogs.close()" />
    </app-dialog>
  `,
})
export class NoteDialog {
  protected readonly dialogs = inject(Dialogs);
  protected readonly guidelines = inject(OpenText).guidelines;
  protected readonly lemma = this.dialogs.shown()?.word ?? '';
}
