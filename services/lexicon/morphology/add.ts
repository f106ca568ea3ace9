import { randomUUID } from 'node:crypto';
import { inSnapshot } from '@libs/platform/database/database';
import { requireEditor } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import { receiveUpload, withScratchFolder } from '@libs/platform/rpc/transfer';
import { runStagedImport, type StagingReport } from '@libs/platform/staged-import';
import { runWorker } from '@libs/platform/workers';
import type { AddMorphologyRequest, AddMorphologyResponse } from '@proto/lexicon/v1/morphology';
import { StoredCatalog } from '../storage/catalog';
import { claimEditions, stagedEditions } from '../storage/editions';
import type { Dependencies } from '../dependencies';
import { putMorphology } from './changes';
import type { MorphologyJob, StagedMorphology } from './staging';

/** Adds an upload to a wordnet, all or nothing: yields progress, and last the result. */
export function addMorphology(
  { database, committer, settings }: Dependencies,
  requests: AsyncIterable<AddMorphologyRequest>,
  { caller, signal }: Call,
): AsyncGenerator<Partial<AddMorphologyResponse>> {
  return withScratchFolder(async function* (scratch) {
    const { options, files } = await receiveUpload(requests, scratch, settings, signal);
    const { id } = (await inSnapshot(database, (db) => StoredCatalog.read(db))).wordnet(
      options.wordnet,
    );
    requireEditor(caller, id);
    const { encoding } = options;
    const job: MorphologyJob = { id: randomUUID(), settings, encoding, files, scratch };
    yield* runStagedImport({
      area: stagedEditions(database),
      job: job.id,
      signal,
      reports: runWorker<MorphologyJob, StagingReport<StagedMorphology>>(
        'add-morphology',
        job,
        signal,
      ),
      async publish({ morphology, flaws, isNew }) {
        const { revision } = await committer.commit({ author: caller.name }, ({ catalog }) => ({
          ...putMorphology(catalog, id, morphology),
          alsoWrite: isNew ? (tx) => claimEditions(tx, job.id, 'published') : undefined,
        }));
        return { result: { revision, morphology, flaws } };
      },
    });
  });
}
