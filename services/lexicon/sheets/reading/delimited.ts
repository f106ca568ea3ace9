// Reads CSV, whatever its separator.
import { property } from '@libs/platform/errors';
import { unreadableAt } from '@libs/platform/files/input-file';
import { parse } from 'csv-parse/sync';
import { type Grid, MAX_ROWS, tooLarge } from './grid';
import { HEAD_ROWS, isName } from './headers';

const SEPARATORS = ['\t', ';', ',', '|'];
/** Excel's own way to name the separator. It does not show the line as a row. */
const DECLARATION = /^"?sep=(.)"?[^\S\n]*\n/i;
const UNCLOSED = 'A quotation mark opens a cell in this row, and none closes it.';

const OPTIONS = { relax_quotes: true, relax_column_count: true, record_delimiter: '\n' };

/** The start of the text, as each likely separator would cut it. */
export function headsOf(text: string): { separator: string; grid: Grid }[] {
  const declared = DECLARATION.exec(text);
  const head = text.slice(declared?.[0].length, 2 ** 18);
  return (declared ? [declared[1]] : SEPARATORS).map((separator) => ({
    separator,
    grid: parse(head, {
      ...OPTIONS,
      delimiter: separator,
      to: HEAD_ROWS,
      skip_records_with_error: true,
    }),
  }));
}

export function readDelimited(whole: string, separator: string, file: string): Grid {
  let grid: string[][];
  try {
    const text = whole.replace(DECLARATION, '');
    grid = parse(text, { ...OPTIONS, delimiter: separator, to: MAX_ROWS + 1 });
  } catch (error) {
    if (property(error, 'code') !== 'CSV_QUOTE_NOT_CLOSED') throw error;
    throw unreadableAt({ file, line: Number(property(error, 'records')) + 1 }, UNCLOSED);
  }
  if (grid.length > MAX_ROWS) throw tooLarge(file, 'rows', MAX_ROWS);
  // A later quotation mark may close such a cell, which has then swallowed the rows between.
  const startsRow = (line: string, at: number): boolean =>
    at > 0 && line.includes(separator) && isName(line.slice(0, line.indexOf(separator)));
  const swallowing = grid.findIndex((cells) =>
    cells.some((cell) => cell.includes('\n') && cell.split('\n').some(startsRow)),
  );
  if (swallowing >= 0) throw unreadableAt({ file, line: swallowing + 1 }, UNCLOSED);
  return grid;
}
