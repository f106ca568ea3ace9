import { connectDatabase } from '@libs/platform/database/open';
import type { UploadedFile } from '@libs/platform/rpc/transfer';
import type { Settings } from '@libs/platform/settings';
import { defineWorker } from '@libs/platform/workers';
import type { ImportCorpusResult } from '@proto/annotation/v1/corpus';
import { recutUnspaced } from '../analysis/unspaced';
import type { FileGuideline } from '../formats/corpus-file';
import { readCorpus } from '../formats/read-corpus';
import type { Tables } from '../storage/tables';
import { extraText } from './from-file';
import { ImportReport } from './import-report';
import { type Relayed, relayedSenses } from './sense-relay';
import { Staging } from './staging';

export interface ImportJob extends Relayed {
  readonly settings: Settings;
  readonly files: readonly UploadedFile[];
  readonly encoding: string;
  readonly wordnet: string;
  readonly language: string;
  readonly revision: number;
  /** The hidden corpus number to write under. */
  readonly number: number;
}

export interface Staged {
  readonly result: ImportCorpusResult;
  readonly independent: boolean;
  readonly guidelines: readonly FileGuideline[];
  readonly extra: string;
}

export type ImportOutput = { fraction: number } | Staged;

defineWorker<ImportJob, ImportOutput>(async (job, send) => {
  const { settings, files, encoding, wordnet, language } = job;
  const store = connectDatabase<Tables>(settings, 'annotation');
  try {
    // One long text is read at once, and storing it takes the time: so progress follows what is stored.
    let [stored, read] = [0, 0];
    const onProgress = (fraction: number): void => void (read = fraction);
    const onStored = (part: number): void => {
      send({ fraction: stored + part * (read - stored) });
      if (part === 1) stored = read;
    };
    const reading = await readCorpus({ files, encoding, language, limits: settings, onProgress });
    const analysis = {
      db: store.read,
      senses: relayedSenses(job),
      wordnet,
      language,
      minRevision: job.revision,
    };
    const report = new ImportReport();
    let hasLayers = false;
    const staging = new Staging(
      store,
      job.number,
      analysis,
      (sentence, name) => report.add(sentence, name),
      onStored,
    );
    for await (const document of reading.documents) {
      hasLayers ||= document.sentences.some(({ layers = [] }) => layers.length > 0);
      if (reading.format === 'text') await recutUnspaced(analysis, document.sentences);
      await staging.add(document);
    }
    await staging.finish();
    const { independent = false, guidelines = [], extra } = reading.header;
    const result = report.result(reading.format, reading.flaws);
    send({ result, independent: independent || hasLayers, guidelines, extra: extraText(extra) });
  } finally {
    await store.close();
  }
});
