/** Separators of cells, in the order of trying. A space stands for any run of white space. */
export const SEPARATORS = ['\t', ';', ',', '|', ' '] as const;
export type Separator = (typeof SEPARATORS)[number];

/** The text of the quoted cell that starts at `from`, and where the next cell starts. */
function quotedCell(
  line: string,
  from: number,
  separator: Separator,
): [text: string, next: number] | undefined {
  let open = from;
  while (line[open] === ' ') open++;
  if (line[open] !== '"') return undefined;
  let close = line.indexOf('"', open + 1);
  while (close >= 0 && line[close + 1] === '"') close = line.indexOf('"', close + 2);
  if (close < 0) return undefined;
  const found = line.indexOf(separator, close);
  const end = found < 0 ? line.length : found;
  const text = line.slice(open + 1, close);
  // A quotation mark may itself be a form, and then its lemma is one too.
  if (line.slice(close + 1, end).trim() !== '' || text === '\t') return undefined;
  return [text.replaceAll('""', '"'), end + 1];
}

/** A line's cells, trimmed and unquoted, without the empty ones at its end. */
export function cellsOf(text: string, separator: Separator): string[] {
  const line = separator === ' ' ? text.trim().replace(/\s+/g, ' ') : text;
  const cells: string[] = [];
  for (let from = 0; from <= line.length;) {
    const found = line.indexOf(separator, from);
    const end = found < 0 ? line.length : found;
    const [cell, next] = quotedCell(line, from, separator) ?? [line.slice(from, end), end + 1];
    cells.push(cell.trim());
    from = next;
  }
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** Whether it is part of a quoted cell that has a line break in it. */
export function isTorn(cell: string): boolean {
  return /^("[^"]+|[^"]+")$/.test(cell);
}

/** Whether the line is blank, a spreadsheet's empty row or a comment. */
export function isEmptyRow(line: string): boolean {
  return /^[\s,;]*$/.test(line) || /^\s*#( |#|$)/.test(line);
}
