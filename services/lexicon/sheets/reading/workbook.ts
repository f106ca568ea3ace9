// Reads xlsx.
import { HydraError, messageOf } from '@libs/platform/errors';
import type { InputFile } from '@libs/platform/files/input-file';
import readXlsxFile from 'read-excel-file/node';
import yauzl from 'yauzl';
import { type Cell, type Grid, MAX_CELLS, MAX_ROWS, tooLarge } from './grid';

/** The place of a row or a cell. */
const REFERENCE = /\br=["']([A-Z]*)(\d+)["']/g;
/** Longer than any reference, so that one which two pieces share is seen whole. */
const OVERLAP = 32;

function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = number * 26 + letter.charCodeAt(0) - 64;
  return number;
}

/** The library holds all that is unpacked, and a place for every cell up to the last. */
async function checkSize(file: InputFile, maxBytes: number): Promise<void> {
  const zip = await yauzl.openPromise(file.path);
  let [bytes, cells, isWorkbook] = [0, 0, false];
  try {
    for await (const entry of zip.eachEntry()) {
      // The stream fails if the entry holds more than it says.
      bytes += entry.uncompressedSize;
      if (bytes > maxBytes) throw tooLarge(file.name, 'bytes once unpacked', maxBytes);
      isWorkbook ||= entry.fileName === 'xl/workbook.xml';
      const hasCells = /worksheets\/[^/]*$/.test(entry.fileName);
      let [rows, columns, rest] = [0, 0, ''];
      for await (const piece of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        if (!hasCells) continue;
        const text = rest + piece.toString('latin1');
        for (const [, letters, row] of text.matchAll(REFERENCE)) {
          rows = Math.max(rows, Number(row));
          columns = Math.max(columns, columnNumber(letters));
        }
        rest = text.slice(-OVERLAP);
      }
      if (rows > MAX_ROWS) throw tooLarge(file.name, 'rows, counting empty ones', MAX_ROWS);
      cells += rows * columns;
      if (cells > MAX_CELLS) throw tooLarge(file.name, 'cells, counting empty ones', MAX_CELLS);
    }
  } finally {
    zip.close();
  }
  if (!isWorkbook) throw new Error('it is some other kind of archive');
}

function cellOf(value: unknown): Cell {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value;
  if (typeof value === 'string') return value.replace(/\r\n?/g, '\n');
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}

export async function readWorkbook(
  file: InputFile,
  maxBytes: number,
): Promise<{ name: string; grid: Grid }[]> {
  try {
    await checkSize(file, maxBytes);
    const worksheets = await readXlsxFile(file.path);
    return worksheets.map(({ sheet, data }) => ({
      name: sheet,
      grid: data.map((row) => row.map(cellOf)),
    }));
  } catch (error) {
    if (error instanceof HydraError) throw error;
    const message = `${file.name} cannot be read as an xlsx workbook: ${messageOf(error)}. Save it again as .xlsx or .csv.`;
    throw new HydraError('invalid_argument', message, { cause: error });
  }
}
