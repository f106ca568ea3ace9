// Finds a sheet's row of headers, and what each column holds.
import { excerpt } from '@libs/platform/files/input-file';
import { parseName } from '@libs/wordnet/names';
import { headerKey, headersOf, SHEET_FIELDS } from '@libs/wordnet/sheet/columns';
import type { SheetColumn } from '@proto/lexicon/v1/sheet';
import { type Cell, columnLetters, type Grid, textOf } from './grid';

/** How far down the headers may be. */
export const HEAD_ROWS = 50;

export interface Heading {
  /** The index of the first row after the headers. */
  readonly start: number;
  /** Whether there is a row of headers. */
  readonly headed: boolean;
  readonly columns: SheetColumn[];
  /** How well the cells make a sheet, to choose between separators or worksheets. */
  readonly fitness: number;
}

export function isName(cell: Cell): boolean {
  return parseName(textOf(cell)).form !== 'other';
}

const filled = (row: readonly Cell[]): number => row.filter(textOf).length;

/** The headers, each different from the others. */
function titlesOf(row: readonly Cell[], width: number): string[] {
  const taken = new Set(['']);
  return Array.from({ length: width }, (_, at) => {
    const text = excerpt(textOf(row[at]));
    const title = taken.has(headerKey(text)) ? `Column ${columnLetters(at)}` : text;
    taken.add(headerKey(title));
    return title;
  });
}

/** What the user has said holds. Each other field goes to the column with its best header. */
function columnsOf(titles: readonly string[], given: readonly SheetColumn[]): SheetColumn[] {
  const said = new Map(given.map(({ header, field }) => [headerKey(header), field]));
  const keys = titles.map(headerKey);
  const fields = keys.map((key) => said.get(key));
  for (const field of SHEET_FIELDS) {
    if (fields.includes(field)) continue;
    const best = headersOf(field).find((key) => keys.includes(key) && !said.has(key));
    if (best) fields[keys.indexOf(best)] = field;
  }
  return titles.map((header, at) => ({ header, field: fields[at] ?? '' }));
}

const known = (columns: readonly SheetColumn[]): number => columns.filter((c) => c.field).length;

export function headingOf(grid: Grid, given: readonly SheetColumn[]): Heading {
  const head = grid.slice(0, HEAD_ROWS);
  const firstNamed = head.findIndex((row) => filled(row) > 1 && row.some(isName));
  // Below the first row with a name, a cell that says `word` is somebody's word.
  const above = firstNamed < 0 ? head : head.slice(0, firstNamed);
  const scores = above.map((row) => {
    const titles = titlesOf(row, row.length).filter((_, at) => textOf(row[at]));
    return filled(row) > 1 ? 1_000 * known(columnsOf(titles, given)) + filled(row) : 0;
  });
  const best = Math.max(0, ...scores);
  const at = best > 0 ? scores.indexOf(best) : -1;
  const start = at >= 0 ? at + 1 : Math.max(0, firstNamed);
  const body = head.slice(start);
  const widths = (at >= 0 ? [head[at]] : body).map((row) => row.findLastIndex(textOf) + 1);
  const columns = columnsOf(titlesOf(head[at] ?? [], Math.max(0, ...widths)), given);

  const named = firstNamed < 0 ? undefined : columns[head[firstNamed].findIndex(isName)];
  const isFree =
    named && !given.some(({ header }) => headerKey(header) === headerKey(named.header));
  if (isFree && !named.field && !columns.some(({ field }) => field === 'ili')) named.field = 'ili';
  return { start, headed: at >= 0, columns, fitness: 1_000 * known(columns) + columns.length };
}
