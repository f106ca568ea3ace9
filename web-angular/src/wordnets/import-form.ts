import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Catalog } from '../core/catalog';
import { describeFiles, pickedFiles } from '../core/ui/files/chosen-files';
import { ImportControls } from '../core/ui/files/import-controls';
import { type ImportDraft, Importer } from './importer';
import { WordnetFormats } from './wordnet-formats';

/** The options of an import, and its progress. */
@Component({
  selector: 'app-import-form',
  imports: [ImportControls],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './import-form.html',
  styles: `
    fieldset {
      display: grid;
      grid-template-columns: repeat(5, minmax(0, 1fr));
      gap: 12px;
      margin: 0;
      padding: 0;
      border: 0;
    }
    input:disabled {
      background: var(--hover);
    }
    .replace {
      grid-column: 1 / -1;
    }
    .source {
      overflow-wrap: anywhere;
    }
    .map {
      max-width: 100%;
      overflow: hidden;
    }
  `,
})
export class ImportForm {
  readonly draft = input.required<ImportDraft>();
  protected readonly importer = inject(Importer);
  protected readonly formats = inject(WordnetFormats);
  protected readonly wordnets = inject(Catalog).wordnets;
  protected readonly pickedFiles = pickedFiles;
  protected readonly source = computed(() =>
    this.draft().options.bundled ? 'Princeton WordNet 3.0' : describeFiles(this.draft().files),
  );
}
