import { HydraError } from '@libs/platform/errors';

/** A cell that a spreadsheet has turned into a date is no longer what was typed. */
export type Cell = string | Date;

/** A sheet's cells. The row at index 0 is the one that a spreadsheet numbers 1. */
export type Grid = readonly (readonly Cell[])[];

export const MAX_ROWS = 500_000;
export const MAX_CELLS = 10_000_000;

export function textOf(cell: Cell | undefined): string {
  return typeof cell === 'string' ? cell.trim() : (cell?.toISOString().slice(0, 10) ?? '');
}

export function tooLarge(file: string, what: string, limit: number): HydraError {
  const message = `${file} has more than ${limit.toLocaleString('en')} ${what}. Split it into several sheets.`;
  return new HydraError('invalid_argument', message);
}

/** `A` for 0, `AA` for 26. */
export function columnLetters(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}
