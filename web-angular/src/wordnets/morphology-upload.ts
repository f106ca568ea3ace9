import { inject, Injectable } from '@angular/core';
import type { UploadFile } from '@libs/platform/http/client';
import {
  type AddMorphologyResult,
  MorphologyServiceDefinition,
} from '@proto/lexicon/v1/morphology';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { ImportRun, type ImportStep } from '../core/ui/files/import-run';

export interface MorphologyDraft {
  readonly wordnet: string;
  readonly files: readonly UploadFile[];
  readonly encoding: string;
}

/** Whether the files are a Hunspell dictionary's `.aff` and `.dic`. */
function isDictionary(files: readonly UploadFile[]): boolean {
  const names = files.map(({ name }) => name.toLowerCase()).sort();
  return (
    names.length === 2 && names[0].endsWith('.aff') && names[1] === `${names[0].slice(0, -3)}dic`
  );
}

@Injectable({ providedIn: 'root' })
export class MorphologyUpload extends ImportRun<MorphologyDraft, AddMorphologyResult> {
  private readonly catalog = inject(Catalog);

  /** Starts at once. Half a dictionary that was refused is sent again with its other half. */
  add(wordnet: string, chosen: readonly UploadFile[]): Promise<void> {
    const both = [...(this.draft()?.files ?? []), ...chosen];
    this.prepare({ wordnet, files: isDictionary(both) ? both : chosen, encoding: '' });
    return this.start();
  }

  protected async *send(
    { wordnet, files, encoding }: MorphologyDraft,
    signal: AbortSignal,
  ): AsyncIterable<ImportStep<AddMorphologyResult>> {
    const upload = { options: { wordnet, encoding: encoding.trim() }, files };
    const responses = api(MorphologyServiceDefinition).addMorphology(upload, { signal });
    for await (const { progress, result } of responses) yield { progress, report: result };
  }

  protected ended(): void {
    this.catalog.reload();
  }
}
