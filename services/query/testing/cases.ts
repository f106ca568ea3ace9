import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageFile } from '@libs/platform/package-files';

/** The rows of a fixture, without its header. */
export function rowsOf(file: string) {
  const text = readFileSync(path.join(__dirname, '..', 'fixtures', file), 'utf8');
  return text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split('\t'));
}

/** The formulas of a fixture, each with the count that it must give. */
export function casesOf(file: string) {
  return rowsOf(file).map(([count, formula]) => [formula, Number(count)] as const);
}

/** The cells of the table under a heading of a page of the manual, without code marks. */
export function tableOf(page: string, heading: string) {
  const text = readFileSync(packageFile('docs', page), 'utf8');
  const [table] = text.slice(text.indexOf(`# ${heading}\n`)).match(/(^\|.*\n)+/m);
  return table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) => row.split(/(?<!\\)\|/).slice(1, -1))
    .map((cells) => cells.map((cell) => cell.trim().replaceAll('\\|', '|').replaceAll('`', '')));
}
