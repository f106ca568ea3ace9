import { inject, Injectable } from '@angular/core';
import type { UploadFile } from '@libs/platform/http/client';
import { ImportOptions, type ImportReport } from '@proto/lexicon/v1/transfer';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { ImportRun, type ImportStep } from '../core/ui/files/import-run';

/** An import that is being set up. It has files, or names a bundled wordnet. */
export interface ImportDraft {
  readonly files: readonly UploadFile[];
  readonly iliMap?: UploadFile;
  readonly options: ImportOptions;
}

@Injectable({ providedIn: 'root' })
export class Importer extends ImportRun<ImportDraft, ImportReport> {
  private readonly catalog = inject(Catalog);

  choose(files: readonly UploadFile[], options: Partial<ImportOptions> = {}): void {
    this.prepare({ files, options: ImportOptions.fromPartial(options) });
  }

  setOptions(options: Partial<ImportOptions>): void {
    this.draft.update((draft) => draft && { ...draft, options: { ...draft.options, ...options } });
  }

  protected send(draft: ImportDraft, signal: AbortSignal): AsyncIterable<ImportStep<ImportReport>> {
    const { iliMap, options: given } = draft;
    const options = {
      ...given,
      as: given.as.trim(),
      lang: given.lang.trim(),
      encoding: given.encoding.trim(),
    };
    const files = [...draft.files, ...(iliMap ? [{ ...iliMap, purpose: 'ili_map' }] : [])];
    return api(TransferServiceDefinition).importWordnet({ options, files }, { signal });
  }

  protected ended(): void {
    this.catalog.reload();
  }
}
