import { batches } from '@libs/platform/database/bulk';
import { inSnapshot } from '@libs/platform/database/database';
import { connectDatabase } from '@libs/platform/database/open';
import { writeTextFile } from '@libs/platform/files/output-file';
import { defineWorker, reportProgress } from '@libs/platform/workers';
import { StreamDifferencesResponse } from '@proto/lexicon/v1/release';
import type { Tables } from '../storage/tables';
import { compareRevisions } from './comparison';
import type { CompareJob } from './job';
import { releaseNotes } from './release-notes';

const RESPONSE_SYNSETS = 200;

defineWorker<CompareJob, Uint8Array>(async (job, report) => {
  const send = (fields: Partial<StreamDifferencesResponse>): void =>
    report(
      StreamDifferencesResponse.encode({
        ...StreamDifferencesResponse.create(),
        ...fields,
      }).finish(),
    );
  reportProgress('Comparing');
  const database = connectDatabase<Tables>(job.settings, 'lexicon');
  await inSnapshot(database, async (db) => {
    const comparison = await compareRevisions(db, job);
    const { summary, added, removed, changed } = comparison;
    if (job.notesPath) {
      const labels = await comparison.labelsFor(changed);
      return writeTextFile(job.notesPath, releaseNotes(job, comparison, labels));
    }
    send({ summary });
    const end = job.limit ? job.offset + job.limit : undefined;
    const wanted = [...added, ...removed, ...changed].slice(job.offset, end);
    for (const changes of batches(wanted, RESPONSE_SYNSETS)) {
      send({ changes, labels: await comparison.labelsFor(changes) });
    }
  }).finally(() => database.close());
});
