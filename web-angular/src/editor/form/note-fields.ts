import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { mdiClose } from '@mdi/js';
import type { Note } from '@proto/lexicon/v1/model';
import { Icon } from '../../core/ui/icon';
import { Drafts } from '../drafts/drafts';
import { patchPart, removePart } from '../drafts/synset-edits';
import { FormFocus } from './form-focus';
import { fieldName } from './problems';

/** The notes of one kind that a synset or literal has. */
@Component({
  selector: 'app-note-fields',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  styleUrl: './fields.css',
  template: `
    @for (note of notes(); track note.id) {
      <div class="line">
        <textarea
          #text
          rows="1"
          dir="auto"
          [placeholder]="label()"
          [attr.aria-label]="label() + ' ' + ($index + 1)"
          [attr.data-field]="fieldName(note.id, 'text')"
          [value]="note.text"
          (input)="type(note.id, text.value)"
        ></textarea>
        <button
          type="button"
          class="button quiet icon"
          [attr.aria-label]="'Remove: ' + label() + ' ' + ($index + 1)"
          (click)="remove(note.id)"
        >
          <app-icon [path]="removeIcon" />
        </button>
      </div>
    }
  `,
})
export class NoteFields {
  readonly notes = input.required<readonly Note[]>();
  readonly label = input.required<string>();
  /** The field that takes the focus when a note is removed. */
  readonly adder = input.required<string>();

  private readonly drafts = inject(Drafts);
  private readonly focus = inject(FormFocus);
  protected readonly removeIcon = mdiClose;
  protected readonly fieldName = fieldName;

  protected type(id: number, text: string): void {
    this.drafts.edit((synset) => patchPart(synset, id, { text }), fieldName(id, 'text'));
  }

  protected remove(id: number): void {
    this.drafts.edit((synset) => removePart(synset, id));
    this.focus.moveTo(this.adder());
  }
}
