/** A table with its columns lined up: the first `labels` to the left, and the figures to the right. */
export function tableLines(cells: readonly (readonly string[])[], labels = 1): string[] {
  const widths = cells[0].map((_, column) =>
    cells.reduce((width, row) => Math.max(width, row[column].length), 0),
  );
  const pad = (cell: string, column: number): string =>
    column < labels ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return cells.map((row) => row.map(pad).join('  ').trimEnd());
}
