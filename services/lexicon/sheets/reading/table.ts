// Reads a file into rows under known columns.
import { readFile } from 'node:fs/promises';
import { HydraError } from '@libs/platform/errors';
import { readHead } from '@libs/platform/files/encoding';
import { excerpt, type InputFile } from '@libs/platform/files/input-file';
import { readText } from '@libs/platform/files/text';
import { CONTENT_FIELDS, headerKey, SHEET_FIELDS } from '@libs/wordnet/sheet/columns';
import type { SheetColumn, SheetOptions } from '@proto/lexicon/v1/sheet';
import { assumedEncoding } from './code-pages';
import { headsOf, readDelimited } from './delimited';
import { type Grid, tooLarge } from './grid';
import { type Heading, headingOf } from './headers';
import { hasTypedRows, inColumns } from './typed-rows';

/** All of WordNet 3.0 takes a quarter of this as CSV, and a quarter of the next as unpacked xlsx. */
const MAX_BYTES = 2 ** 27;
const MAX_UNPACKED_BYTES = 2 ** 28;
const MOST_LISTED_COLUMNS = 40;

export interface ReadOptions extends Pick<SheetOptions, 'columns' | 'encoding'> {
  /** The language of the wordnet that the sheet is for. */
  readonly language: string;
  readonly maxFileBytes: number;
}

interface Source {
  readonly grid: Grid;
  readonly assumedEncoding?: string;
  readonly worksheet?: string;
  /** Whether a separator that lacks its quotes may have shifted a row's cells. */
  readonly delimited?: boolean;
}

export type Table = Source & Omit<Heading, 'fitness'>;

function fittest<Each extends { grid: Grid }>(all: Each[], given: readonly SheetColumn[]): Each {
  const scores = all.map(({ grid }) => headingOf(grid, given).fitness);
  return all[scores.indexOf(Math.max(...scores))];
}

async function readSource(file: InputFile, options: ReadOptions): Promise<Source> {
  if (file.size > MAX_BYTES) throw tooLarge(file.name, 'bytes', MAX_BYTES);
  const start = (await readHead(file, 4)).toString('latin1');
  if (start === '\xd0\xcf\x11\xe0') {
    const message = `${file.name} is an old Excel workbook, or has a password. Save it as .xlsx or .csv, without one.`;
    throw new HydraError('invalid_argument', message);
  }
  if (start === 'PK\x03\x04') {
    const { readWorkbook } = await import('./workbook');
    const all = await readWorkbook(file, Math.min(MAX_UNPACKED_BYTES, options.maxFileBytes));
    if (all.length === 0) return { grid: [] };
    const { name, grid } = fittest(all, options.columns);
    return { grid, worksheet: all.length > 1 ? name : undefined };
  }
  const assumed = options.encoding
    ? undefined
    : assumedEncoding(await readFile(file.path), options.language);
  let text = '';
  for await (const piece of readText(file, { encoding: assumed ?? options.encoding }))
    text += piece;
  const { separator } = fittest(headsOf(text), options.columns);
  const grid = readDelimited(text, separator, file.name);
  return { grid, assumedEncoding: assumed, delimited: true };
}

function checkGiven(given: readonly SheetColumn[]): void {
  given.forEach(({ field }, at) => {
    if (field && !SHEET_FIELDS.some((known) => known === field)) {
      const message = `A column cannot be read as "${excerpt(field)}". The fields are ${SHEET_FIELDS.join(', ')}.`;
      throw new HydraError('invalid_argument', message);
    }
    if (field && given.findIndex((each) => each.field === field) < at) {
      throw new HydraError('invalid_argument', `Only one column can be read as ${field}.`);
    }
  });
}

function hasContent(columns: readonly SheetColumn[]): boolean {
  return columns.some(
    ({ field }) => field !== 'pos' && CONTENT_FIELDS.some((each) => each === field),
  );
}

function checkColumns(file: string, all: SheetColumn[], given: readonly SheetColumn[]): void {
  const columns = all.slice(0, MOST_LISTED_COLUMNS);
  const headers = columns.map(({ header }) => `"${header}"`).join(', ');
  if (all.length === 0) {
    throw new HydraError('invalid_argument', `${file} has no rows with two cells or more.`);
  }
  const keys = new Set(all.map(({ header }) => headerKey(header)));
  const absent = given.find(({ header }) => !keys.has(headerKey(header)));
  if (absent) {
    const message = `${file} has no column "${excerpt(absent.header)}". It has ${headers}.`;
    const values = { file, header: excerpt(absent.header) };
    throw new HydraError('invalid_argument', message, { reason: 'column_unknown', values });
  }
  const named = all.some(({ field }) => field === 'ili');
  if (named && hasContent(all)) return;
  const field = named ? 'literals' : 'ili';
  const what = named ? 'literals, definition, examples or gap' : 'ili, which names the synsets';
  const example = (columns.find((each) => !each.field) ?? columns[0]).header;
  throw HydraError.explained(
    'invalid_argument',
    {
      message: `${file} has no column ${what}. It has ${headers}. Say which is which, as in --column "${example}=${field}".`,
      reason: 'columns_missing',
      values: { file, field },
    },
    { columns },
  );
}

export async function readTable(file: InputFile, options: ReadOptions): Promise<Table> {
  const given = options.columns;
  checkGiven(given);
  const source = await readSource(file, options);
  let table: Table = { ...source, ...headingOf(source.grid, given) };
  if (!hasContent(table.columns) && hasTypedRows(source.grid)) {
    const { headers, grid } = inColumns(source.grid);
    table = {
      ...table,
      grid,
      start: 0,
      headed: false,
      columns: headingOf([headers], given).columns,
    };
  }
  checkColumns(file.name, table.columns, given);
  return table;
}
