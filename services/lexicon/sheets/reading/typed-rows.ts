// The layout of the Open Multilingual Wordnet's tables, with one value in each row and its type
// beside it: `02084071-n  fra:lemma  chien`.
import { cellOf, YES } from '@libs/wordnet/sheet/cells';
import { type Cell, type Grid, textOf } from './grid';
import { HEAD_ROWS, isName } from './headers';

const TYPE = /^(?:[\w-]+:)?(lemma|def|exe)$/i;
const GAP = /^(PSEUDO)?GAP!$/;
const HEADERS = ['ili', 'literals', 'definition', 'examples', 'gap'];

const isData = (row: readonly Cell[]): boolean => /^[^#]/.test(textOf(row[0]));

export function hasTypedRows(grid: Grid): boolean {
  const first = grid.slice(0, HEAD_ROWS).find((row) => row.length > 2 && isName(row[0]));
  return first !== undefined && TYPE.test(textOf(first[1]));
}

/** The same rows with a column for each type. Other types get columns of their own, which are not read. */
export function inColumns(grid: Grid): { headers: string[]; grid: Grid } {
  const headers = [...HEADERS];
  const rows = grid.map((row): Cell[] => {
    if (!isData(row) || !textOf(row[1])) return [];
    const type = TYPE.exec(textOf(row[1]))?.[1].toLowerCase();
    // A definition or an example has its number before it.
    const value = row[type !== 'lemma' && textOf(row[3]) ? 3 : 2] ?? '';
    if (!type) {
      if (!headers.includes(textOf(row[1]))) headers.push(textOf(row[1]));
      return [row[0]];
    }
    if (type === 'def') return [row[0], '', value];
    if (GAP.test(textOf(value))) return [row[0], '', '', '', YES];
    const field = type === 'lemma' ? 'literals' : 'examples';
    const cell = typeof value === 'string' ? cellOf(field, [value]) : value;
    return field === 'literals' ? [row[0], cell] : [row[0], '', '', cell];
  });
  return { headers, grid: rows };
}
