import { inject, Injectable } from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import type { UploadFile } from '@libs/platform/http/client';
import { ImportOptions, type ImportReport } from '@proto/lexicon/v1/transfer';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { ImportRun, type ImportStep } from '../core/ui/files/import-run';
import { Toasts } from '../core/ui/toasts';
import { languageTag } from './language-tag';
import { WordnetConsent } from './wordnet-consent';

/** An import that is being set up. It has files, or names a bundled wordnet. */
export interface ImportDraft {
  readonly files: readonly UploadFile[];
  readonly iliMap?: UploadFile;
  readonly options: ImportOptions;
}

@Injectable({ providedIn: 'root' })
export class Importer extends ImportRun<ImportDraft, ImportReport> {
  private readonly catalog = inject(Catalog);
  private readonly consent = inject(WordnetConsent);
  private readonly toasts = inject(Toasts);

  choose(files: readonly UploadFile[], options: Partial<ImportOptions> = {}): void {
    if (this.progress()) this.toasts.fail('An import is running. Wait for it, or stop it first.');
    else this.prepare({ files, options: ImportOptions.fromPartial(options) });
  }

  setOptions(options: Partial<ImportOptions>): void {
    this.draft.update((draft) => draft && { ...draft, options: { ...draft.options, ...options } });
  }

  /** With no id, only the service can tell which wordnets the files would replace. */
  protected async *send(
    draft: ImportDraft,
    signal: AbortSignal,
  ): AsyncIterable<ImportStep<ImportReport>> {
    const { iliMap, options: given } = draft;
    const options = {
      ...given,
      as: given.as.trim(),
      lang: languageTag(given.lang),
      encoding: given.encoding.trim(),
    };
    const files = [...draft.files, ...(iliMap ? [{ ...iliMap, purpose: 'ili_map' }] : [])];
    const revisions: Record<string, number> = {};
    let replaced = options.replace && this.catalog.wordnet(options.as) ? [options.as] : [];
    for (;;) {
      for (const id of replaced) {
        const revision = await this.consent.toReplace(id);
        if (revision === undefined) this.stop();
        signal.throwIfAborted();
        revisions[id] = revision ?? 0;
      }
      try {
        const upload = { options: { ...options, consent: { revisions } }, files };
        yield* api(TransferServiceDefinition).importWordnet(upload, { signal });
        return;
      } catch (error) {
        const { reason, details } = HydraError.from(error);
        if (reason !== 'replace_unconfirmed') throw error;
        replaced = details?.['wordnets'] as string[];
      }
    }
  }

  protected ended(): void {
    this.catalog.reload();
  }
}
