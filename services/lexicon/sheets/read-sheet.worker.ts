import { batches } from '@libs/platform/database/bulk';
import { defineWorker, reportProgress } from '@libs/platform/workers';
import type { ReadJob, ReadReport } from './import';
import { entriesOf } from './reading/entries';
import { readTable } from './reading/table';

defineWorker<ReadJob, ReadReport>(async ({ file, options }, report) => {
  reportProgress('Reading');
  const table = await readTable(file, options);
  const { entries, idle } = entriesOf(table);
  for (const batch of batches(entries)) report({ entries: batch });
  const { columns, assumedEncoding, worksheet } = table;
  report({ entries: [], found: { columns, assumedEncoding, worksheet, unchangedCount: idle } });
});
