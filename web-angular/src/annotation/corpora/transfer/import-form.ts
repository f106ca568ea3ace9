import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import type { CountLossesResponse } from '@proto/annotation/v1/corpus';
import { Catalog } from '../../../core/catalog';
import { Confirm } from '../../../core/ui/confirm';
import { describeFiles, pickedFiles } from '../../../core/ui/files/chosen-files';
import { ImportControls } from '../../../core/ui/files/import-controls';
import { corpora } from '../../clients';
import { CorpusFormats } from './corpus-formats';
import { type CorpusDraft, type CorpusImporter, CorpusImporters, type Replaced } from './importer';
import { LayerChoice } from '../corpus/layer-choice';
import { corpusQuestion } from '../corpus/losses';

/** What replacing the corpus would lose; undefined if there is none with that id. */
async function lossesOf(corpus: string): Promise<CountLossesResponse | undefined> {
  try {
    return await corpora.countLosses({ corpus });
  } catch (error) {
    if (HydraError.from(error).code === 'not_found') return undefined;
    throw error;
  }
}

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
  private readonly catalog = inject(Catalog);
  private readonly confirm = inject(Confirm);
  protected readonly formats = inject(CorpusFormats);
  protected readonly wordnets = inject(CorpusImporters).wordnets;
  protected readonly others = computed(() =>
    this.wordnets().length < this.catalog.wordnets().length
      ? ' Only their own editors may import for the others.'
      : '',
  );
  protected readonly describeFiles = describeFiles;
  protected readonly pickedFiles = pickedFiles;

  protected async submit(event: Event): Promise<void> {
    event.preventDefault();
    const importer = this.importer();
    // The input lags a key behind until the form is drawn again.
    const draft = importer.draft();
    let replaced: Replaced | undefined;
    try {
      const losses = draft?.replace ? await lossesOf(importer.id()) : undefined;
      if (losses && !(await this.confirm.ask(corpusQuestion('Replace', losses)))) return;
      replaced = losses && {
        edition: losses.corpus?.edition ?? 0,
        maxJudgements: losses.judgements,
      };
    } catch (error) {
      return importer.failure.set(HydraError.from(error));
    }
    // The answer is about the form as it was sent. A file that is dropped meanwhile starts another.
    if (importer.draft() !== draft) return;
    importer.change({ replaced });
    await importer.start();
  }
}
