// What each row of a table asks for, as far as that can be told without the wordnet.
import { excerpt } from '@libs/platform/files/input-file';
import { type Content, NO, unguarded, valuesIn, YES } from '@libs/wordnet/sheet/cells';
import { CONTENT_FIELDS, type ContentField, type SheetField } from '@libs/wordnet/sheet/columns';
import { digestOf, nameDigest, readStamp, type Stamp } from '@libs/wordnet/sheet/stamp';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { SheetProblem } from '@proto/lexicon/v1/sheet';
import { problem } from '../../wording/sheet-problems';
import { type Cell, textOf } from './grid';
import type { Table } from './table';

/** What a spreadsheet shows for a formula that failed. */
const FAILURE = /^(#(N\/A|NAME\?|REF!|VALUE!|DIV\/0!|NUM!|NULL!|ERROR!|SPILL!)|Err:\d{3})$/;

export interface Entry {
  readonly number: number;
  readonly name: string;
  /** The cells that are neither empty nor as they were exported. */
  readonly wanted: Partial<Content>;
  /** The cells that are as they were exported, and not empty. */
  readonly untouched: readonly ContentField[];
  readonly stamp?: Stamp;
  /** Whether another row has the same stamp, so that neither shows a whole list. */
  readonly copied?: boolean;
  readonly problem?: SheetProblem;
}

type Cells = (field: SheetField) => Cell | undefined;

function cellProblem(field: ContentField, cell: Cell, [value]: string[]): SheetProblem | undefined {
  const values = { field, value: excerpt(textOf(cell)) };
  if (cell instanceof Date) return problem('cell_is_date', values);
  if (FAILURE.test(values.value)) return problem('cell_failed', values);
  if (field === 'pos' && !PARTS_OF_SPEECH.has(value)) return problem('pos_unknown', values);
  return field === 'gap' && value !== YES && value !== NO
    ? problem('gap_unknown', values)
    : undefined;
}

function entryOf(number: number, cells: Cells): Entry {
  const text = (field: SheetField): string => unguarded(textOf(cells(field)));
  const written = readStamp(text('exported'));
  // A stamp beside another name than its own says nothing about the row.
  const stamp = written?.name === nameDigest(text('ili')) ? written : undefined;
  const wanted: Partial<Content> = {};
  const untouched: ContentField[] = [];
  let fault = text('exported') && !written ? problem('stamp_damaged', {}) : undefined;
  for (const field of CONTENT_FIELDS) {
    const values = valuesIn(field, text(field));
    if (values.length === 0) continue;
    if (stamp?.digests[field] === digestOf(field, values)) untouched.push(field);
    else {
      wanted[field] = values;
      fault ??= cellProblem(field, cells(field) ?? '', values);
    }
  }
  // An offset may have its part of speech in a column of its own.
  const pos = /^\d{1,8}$/.test(text('ili')) && !stamp ? wanted.pos?.[0] : undefined;
  const name = pos && /^[nvab]$/.test(pos) ? `${text('ili')}-${pos}` : text('ili');
  if (!name) fault = problem('name_missing', {});
  // A list of concepts to fill in has their parts of speech, and asks for nothing by that.
  const asks = Object.keys(wanted).some((field) => stamp !== undefined || field !== 'pos');
  return {
    number,
    name,
    wanted: asks ? wanted : {},
    untouched,
    stamp,
    problem: asks ? fault : undefined,
  };
}

/** The rows that ask for something, and the number of those that do not. */
export function entriesOf(table: Table): { entries: Entry[]; idle: number } {
  const { grid, start, columns, headed } = table;
  const places = new Map(columns.map(({ field }, at) => [field, at]));
  const headers = headed ? grid[start - 1].map(textOf) : [];
  const stamps = new Map<string, number>();
  const asking: [Entry, stamp: string][] = [];
  let idle = 0;
  for (let at = start; at < grid.length; at++) {
    const row = grid[at];
    if (!row.some(textOf)) continue;
    if (headed && headers.every((header, place) => header === textOf(row[place]))) continue;
    const cells: Cells = (field) => row[places.get(field) ?? -1];
    const stamp = textOf(cells('exported'));
    stamps.set(stamp, (stamps.get(stamp) ?? 0) + 1);
    let entry = entryOf(at + 1, cells);
    if (table.delimited && headed && row.slice(headers.length).some(textOf)) {
      entry = { ...entry, problem: problem('cells_shifted', {}) };
    }
    if (entry.problem || Object.keys(entry.wanted).length > 0) asking.push([entry, stamp]);
    else idle++;
  }
  const entries = asking.map(([entry, stamp]) =>
    entry.stamp && stamps.get(stamp) !== 1 ? { ...entry, copied: true } : entry,
  );
  return { entries, idle };
}
