import { readFile } from 'node:fs/promises';
import { defineWorker, reportProgress } from '@libs/platform/workers';
import { guarded } from '@libs/wordnet/sheet/cells';
import writeXlsxFile, { type CellObject } from 'write-excel-file/node';
import type { WorkbookJob } from './export';

/** Keeps a spreadsheet from taking what is typed for a number, a date or a formula. */
const TEXT = '@';

function widthOf(header: string): number {
  if (/definition|examples/.test(header)) return 50;
  return /literals/.test(header) ? 30 : header === 'ili' ? 20 : 10;
}

function cellOf(text: string, isHeader: boolean): CellObject {
  // A cell of text is never run, so only one that an import would take for guarded needs a guard.
  const safe = text.startsWith("'") ? guarded(text) : text;
  return {
    value: safe.replace(/_(?=x[0-9a-f]{4}_)/gi, '_x005F_'),
    type: String,
    format: TEXT,
    alignVertical: 'top',
    ...(isHeader && { fontWeight: 'bold' }),
  };
}

defineWorker<WorkbookJob, void>(async (job) => {
  reportProgress('Writing');
  const lines = (await readFile(job.rows, 'utf8')).trimEnd().split('\n');
  const rows = lines.flatMap((line) => JSON.parse(line) as string[][]);
  const [headers] = rows;
  const cells = rows.map((row, number) =>
    row.map((text, at) => ({ ...cellOf(text, number === 0), wrap: headers[at] !== 'exported' })),
  );
  const columns = headers.map((header) => ({ width: widthOf(header) }));
  await writeXlsxFile(cells, { sheet: 'Synsets', columns, stickyRowsCount: 1 }).toFile(job.path);
});
