import { join } from 'node:path';
import type { StorageSettings } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import { type Download, sendDownload, withScratchFolder } from '@libs/platform/rpc/transfer';
import { runWorker } from '@libs/platform/workers';
import { serverAddress } from '@libs/wordnet/addresses';
import type { ExportWordnetRequest } from '@proto/lexicon/v1/transfer';

export interface ExportJob extends ExportWordnetRequest {
  readonly settings: StorageSettings;
  /** The file to write. */
  readonly path: string;
}

/** The whole file is written first, so that a refusal comes before any of it is sent. */
export function exportWordnet(
  settings: StorageSettings,
  request: ExportWordnetRequest,
  signal: AbortSignal,
): ReturnType<typeof sendDownload> {
  return withScratchFolder(async function* (folder) {
    const address = serverAddress(request.address ?? '') || undefined;
    if (address && request.format !== 'turtle') {
      throw new HydraError('invalid_argument', 'Only Turtle is written with a server’s address.');
    }
    const job: ExportJob = { ...request, address, settings, path: join(folder, 'export') };
    let download: Download | undefined;
    for await (download of runWorker<ExportJob, Download>('export-wordnet', job, signal));
    yield* sendDownload(download as Download, job);
  });
}
