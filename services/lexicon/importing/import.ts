import { randomUUID } from 'node:crypto';
import { readdir } from 'node:fs/promises';
import path from 'node:path';
import { excerpt } from '@libs/platform/files/input-file';
import type { Call } from '@libs/platform/rpc/server';
import { receiveUpload, type UploadedFile, withScratchFolder } from '@libs/platform/rpc/transfer';
import { runStagedImport, type StagingReport } from '@libs/platform/staged-import';
import { runWorker } from '@libs/platform/workers';
import { pwn30Folder } from '@libs/wordnet/cili';
import type {
  ImportOptions,
  ImportWordnetRequest,
  ImportWordnetResponse,
} from '@proto/lexicon/v1/transfer';
import { checkWordnetId } from '../catalog/wordnets';
import type { Dependencies } from '../dependencies';
import { stagedEditions } from '../storage/editions';
import { quoted } from '../wording/labels';
import { invalid } from '../wording/refusals';
import type { ImportJob, StagedWordnets } from './job';
import { publishImport } from './publishing';
import { replacementWarnings } from './replacing';

const BUNDLED = 'pwn30';

async function filesToRead(
  { bundled }: ImportOptions,
  uploaded: readonly UploadedFile[],
): Promise<readonly UploadedFile[]> {
  const odd = uploaded.find(({ purpose }) => purpose !== 'file' && purpose !== 'ili_map');
  if (odd) throw invalid(`A file’s purpose is file or ili_map, not ${quoted(odd.purpose)}.`);
  if (uploaded.some(({ purpose }) => purpose === 'file') === Boolean(bundled)) {
    throw invalid(`Give either files to import or the bundled ${BUNDLED}.`);
  }
  if (!bundled) return uploaded;
  if (bundled !== BUNDLED) throw invalid(`Only ${BUNDLED} is bundled, not ${quoted(bundled)}.`);
  const folder = pwn30Folder();
  const names = await readdir(folder);
  const own = names
    .sort()
    .map((name) => ({ name, purpose: 'file', path: path.join(folder, name) }));
  return [...own, ...uploaded];
}

/** Imports an upload, all or nothing: yields progress, and last the report. */
export function importWordnet(
  { database, committer, settings }: Dependencies,
  requests: AsyncIterable<ImportWordnetRequest>,
  { caller, signal }: Call,
): AsyncGenerator<Partial<ImportWordnetResponse>> {
  return withScratchFolder(async function* (scratch) {
    const upload = await receiveUpload(requests, scratch, settings, signal);
    const options = {
      ...upload.options,
      as: upload.options.as || (upload.options.bundled && 'en'),
    };
    if (options.as) checkWordnetId(options.as);
    const files = await filesToRead(options, upload.files);
    const first = files.find(({ purpose }) => purpose === 'file');
    const source = options.bundled || excerpt(first?.name.split('/')[0] ?? '');
    const job: ImportJob = { id: randomUUID(), settings, options, files, scratch };
    yield* runStagedImport({
      area: stagedEditions(database),
      job: job.id,
      signal,
      reports: runWorker<ImportJob, StagingReport<StagedWordnets>>('import-wordnet', job, signal),
      async publish(staged) {
        const { revision, commit } = await committer.commit({ author: caller.name }, (copy) =>
          publishImport(copy, job.id, staged, source),
        );
        const wordnets = staged.wordnets.map((imported, at) => ({
          ...imported,
          wordnet: commit?.catalogChanges[at].after?.wordnet,
        }));
        const warnings = commit ? replacementWarnings(commit, staged.wordnets, options.as) : [];
        return { report: { revision, wordnets, flaws: staged.flaws, warnings } };
      },
    });
  });
}
