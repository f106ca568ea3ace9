import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { Confirm } from '../../../core/ui/confirm';
import { describeFiles, pickedFiles } from '../../../core/ui/files/chosen-files';
import { ImportControls } from '../../../core/ui/files/import-controls';
import { CorpusFormats } from './corpus-formats';
import { type CorpusDraft, type CorpusImporter, CorpusImporters } from './importer';
import { LayerChoice } from '../corpus/layer-choice';

/** The text or files of an import, its options and its progress. */
@Component({
  selector: 'app-corpus-form',
  imports: [ImportControls, LayerChoice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './import-form.html',
  styles: `
    fieldset {
      display: grid;
      grid-template-columns: repeat(4, minmax(0, 1fr));
      gap: 12px;
      margin: 0;
      padding: 0;
      border: 0;
    }
    .whole {
      grid-column: 1 / -1;
      overflow-wrap: anywhere;
    }
    .field textarea {
      min-height: 140px;
      max-height: 40dvh;
      font-size: var(--reading);
    }
    .field .button {
      max-width: 100%;
      overflow: hidden;
    }
  `,
})
export class ImportForm {
  readonly importer = input.required<CorpusImporter>();
  readonly draft = input.required<CorpusDraft>();
  private readonly confirm = inject(Confirm);
  protected readonly formats = inject(CorpusFormats);
  protected readonly wordnets = inject(CorpusImporters).wordnets;
  protected readonly describeFiles = describeFiles;
  protected readonly pickedFiles = pickedFiles;

  protected async submit(event: Event): Promise<void> {
    event.preventDefault();
    const question = {
      heading: `Replace ${this.importer().id()}?`,
      message: [
        'The corpus with this id is deleted, with every layer. This cannot be undone.',
        'Its guidelines and its notes on lemmas stay.',
      ],
      action: 'Replace',
      danger: true,
    };
    if (!this.draft().replace || (await this.confirm.ask(question))) await this.importer().start();
  }
}
