import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { HydraError } from '@libs/platform/errors';
import { excerpt } from '@libs/platform/files/input-file';
import { sendDownload, withScratchFolder } from '@libs/platform/rpc/transfer';
import { drain } from '@libs/platform/files/text';
import { runWorker } from '@libs/platform/workers';
import { guarded } from '@libs/wordnet/sheet/cells';
import { SHEET_FORMATS } from '@libs/wordnet/sheet/formats';
import type { ExportSheetRequest } from '@proto/query/v1/query';
import { stringify } from 'csv-stringify/sync';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { hasIli, type Layout, ownLayout, translationLayout } from './rows';

const BATCH = 250;

export interface WorkbookJob {
  /** A file with a JSON list of rows on each line. */
  readonly rows: string;
  /** The file to write. */
  readonly path: string;
}

async function* batchesOf(
  { headers, rowOf }: Layout,
  synsets: readonly number[],
  pacer: Pacer,
): AsyncGenerator<string[][]> {
  yield [[...headers]];
  for (let start = 0; start < synsets.length; start += BATCH) {
    const rows = await pacer.map(synsets.slice(start, start + BATCH), rowOf);
    yield rows.filter((row) => row !== undefined);
  }
}

/** The byte-order mark makes spreadsheets read the file as UTF-8. */
async function* csvOf(batches: AsyncIterable<string[][]>): AsyncGenerator<string> {
  yield '\ufeff';
  const options = {
    record_delimiter: '\r\n',
    quoted_match: /[\r\n;\t]/,
    cast: { string: guarded },
  };
  for await (const rows of batches) yield stringify(rows, options);
}

async function* jsonLines(batches: AsyncIterable<string[][]>): AsyncGenerator<string> {
  for await (const rows of batches) yield `${JSON.stringify(rows)}\n`;
}

/** Downloads the synsets that the nodes are or belong to. */
export async function* exportSheet(
  snapshot: Snapshot,
  nodes: readonly number[],
  { format: asked, into }: ExportSheetRequest,
  searchWarnings: readonly string[],
  signal: AbortSignal,
): ReturnType<typeof sendDownload> {
  const format = SHEET_FORMATS.find(({ name }) => name === (asked || 'csv'));
  if (!format) {
    throw new HydraError('invalid_argument', `A sheet is csv or xlsx, not "${excerpt(asked)}".`);
  }
  if (into && !snapshot.catalog.wordnets.has(into)) {
    throw new HydraError('not_found', `There is no wordnet "${excerpt(into)}" to translate into.`);
  }
  const pacer = new Pacer(signal);
  const synsets = new Set<number>();
  await pacer.each(nodes, (node) => synsets.add(snapshot.log.synsetOf(node)));
  let unnamed = 0;
  if (into) await pacer.each(synsets, (synset) => (unnamed += Number(!hasIli(snapshot, synset))));
  const left = `Synsets with no ILI cannot be translated, and are left out: ${unnamed.toLocaleString('en')}.`;
  const warnings = [...searchWarnings, ...(unnamed > 0 ? [left] : [])];

  const layout = into ? await translationLayout(snapshot, into, pacer) : ownLayout(snapshot);
  const batches = batchesOf(layout, [...synsets], pacer);
  const name = `${into || 'synsets'}${format.extension}`;
  const download = { name, mediaType: format.mediaType, warnings };
  if (format.name === 'csv') {
    yield* sendDownload(download, csvOf(batches));
    return;
  }
  yield* withScratchFolder(async function* (folder) {
    const job: WorkbookJob = { rows: join(folder, 'rows'), path: join(folder, 'sheet') };
    await writeFile(job.rows, jsonLines(batches));
    await drain(runWorker<WorkbookJob, void>('write-workbook', job, signal));
    yield* sendDownload(download, job);
  });
}
