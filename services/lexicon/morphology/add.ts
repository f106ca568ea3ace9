import { randomUUID } from 'node:crypto';
import { inSnapshot } from '@libs/platform/database/database';
import { requireEditor } from '@libs/platform/rpc/caller';
import type { Call } from '@libs/platform/rpc/server';
import { receiveUpload, withScratchFolder } from '@libs/platform/rpc/transfer';
import { runWorker } from '@libs/platform/workers';
import type { AddMorphologyRequest, AddMorphologyResponse } from '@proto/lexicon/v1/morphology';
import { StoredCatalog } from '../storage/catalog';
import { abandonEditions, claimEditions } from '../storage/editions';
import type { Dependencies } from '../dependencies';
import { putMorphology } from './changes';
import type { JobReport, MorphologyJob, StagedMorphology } from './staging';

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
    try {
      let staged: StagedMorphology | undefined;
      const reports = runWorker<MorphologyJob, JobReport>('add-morphology', job, signal);
      for await (const report of reports) {
        if ('progress' in report) yield report;
        else staged = report.staged;
      }
      const { morphology, flaws, isNew } = staged as StagedMorphology;
      signal.throwIfAborted();
      const { revision } = await committer.commit({ author: caller.name }, ({ catalog }) => ({
        ...putMorphology(catalog, id, morphology),
        alsoWrite: isNew ? (tx) => claimEditions(tx, job.id, 'published') : undefined,
      }));
      yield { result: { revision, morphology, flaws } };
    } finally {
      // What is still staged was not committed. Should this fail, the sweeper finds it later.
      await database.write((tx) => abandonEditions(tx, job.id)).catch(() => undefined);
    }
  });
}
