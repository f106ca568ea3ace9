import { NgComponentOutlet } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, type Type } from '@angular/core';
import { CommentDialog } from './comment-dialog';
import { CreateDialog } from './create-dialog';
import { type DialogName, Dialogs } from './dialogs';
import { FillDialog } from './fill-dialog';
import { FindDialog } from './find-dialog';
import { GuidelinesDialog } from './guidelines-dialog';
import { HistoryDialog } from './history-dialog';
import { ModelDialog } from './model-dialog';
import { NoteDialog } from './note-dialog';
import { SearchDialog } from './search-dialog';
import { TokenDialog } from './token-dialog';

const COMPONENTS: Readonly<Record<DialogName, Type<unknown>>> = {
  comment: CommentDialog,
  find: FindDialog,
  token: TokenDialog,
  history: HistoryDialog,
  search: SearchDialog,
  add: SearchDialog,
  create: CreateDialog,
  fill: FillDialog,
  guidelines: GuidelinesDialog,
  model: ModelDialog,
  note: NoteDialog,
};

@Component({
  selector: 'app-dialog-outlet',
  imports: [NgComponentOutlet],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '(input)': 'dialogs.typed.set(true)',
    '(window:beforeunload)': 'warn($event)',
  },
  template: `
    @for (dialog of shown(); track dialog) {
      <ng-container *ngComponentOutlet="components[dialog.name]" />
    }
  `,
  styles: `
    :host {
      position: absolute;
    }
  `,
})
export class DialogOutlet {
  protected readonly dialogs = inject(Dialogs);
  /** The open dialog as a list, so that a dialog that follows one of its own kind starts afresh. */
  protected readonly shown = computed(() =>
    [this.dialogs.shown()].filter((each) => each !== undefined),
  );
  protected readonly components = COMPONENTS;

  protected warn(event: Event): void {
    if (this.dialogs.typed()) event.preventDefault();
  }
}
