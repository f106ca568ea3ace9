import { ChangeDetectionStrategy, Component, computed, inject, model } from '@angular/core';
import { OpenCorpus } from '../corpora/corpus/open-corpus';

/** Narrows a tab to one document of the open corpus. */
@Component({
  selector: 'app-document-choice',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <select #choice aria-label="Document" (change)="documentId.set(+choice.value)">
      <option value="0" [selected]="documentId() === 0">All documents</option>
      @if (removed()) {
        <option [value]="documentId()" selected>A removed document</option>
      }
      @for (document of documents(); track document.id) {
        <option [value]="document.id" [selected]="document.id === documentId()">
          {{ document.name }}
        </option>
      }
    </select>
  `,
  styles: `
    select {
      max-width: 260px;
    }
  `,
})
export class DocumentChoice {
  /** The chosen document's id; 0 for all. */
  readonly documentId = model.required<number>();
  protected readonly documents = inject(OpenCorpus).documents;
  protected readonly removed = computed(
    () => this.documentId() !== 0 && !this.documents().some(({ id }) => id === this.documentId()),
  );
}
