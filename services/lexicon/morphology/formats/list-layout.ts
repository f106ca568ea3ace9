// Finds out from its first lines how a form list is laid out.
import { cellsOf, isEmptyRow, type Separator, SEPARATORS } from './list-cells';
import { type Order, orderOf, type Pair, resemble } from './list-order';
import { posOfTag } from './tags';

export interface Layout {
  readonly separator: Separator;
  /** The places of the columns. */
  readonly form: number;
  readonly lemma: number;
  readonly tag: number;
  /** How many cells a row may have. */
  readonly width: number;
  /** The index of the header among the lines; -1 if there is none. */
  readonly header: number;
  readonly order?: Order;
}

type Row = readonly string[];

const FORM = /^((word|inflected|surface|full)?forms?|words?|tokens?|inflect(ion|ed)|surface)$/;
const LEMMA = /^(lemm?a(s|ta)?|headword|(base|dictionary)(form)?)$/;
/** The likeliest first. */
const TAGS = [/^(u?pos(tag)?|partofspeech|wordclass)$/, /^(tags?|msd|xpos|features|feats)$/];
/** A header may stand under a title. */
const HEADER_WITHIN = 20;
/** From so many rows on, it shows whether two columns are forms and lemmas. */
const TELLING_ROWS = 10;

function share<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter(test).length / (items.length || 1);
}

function namedLayout(line: string, separator: Separator, header: number): Layout | undefined {
  const cells = cellsOf(line.replace(/^#+ */, ''), separator);
  const names = cells.map((cell) => cell.toLowerCase().replace(/[\s_*:-]/g, ''));
  const column = (name: RegExp): number => names.findIndex((each) => name.test(each));
  const [form, lemma] = [column(FORM), column(LEMMA)];
  const tag = TAGS.map(column).find((at) => at >= 0) ?? -1;
  if (form < 0 || lemma < 0) return undefined;
  // A sentence may have both words too.
  const known = [form, lemma, tag].filter((at) => at >= 0).length;
  if (separator === ' ' && cells.length > known + 1) return undefined;
  return { separator, form, lemma, tag, width: cells.length, header };
}

function usualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0][0];
}

/** Whether the cells are a few words each, and do not make a sentence or markup. */
function isTabular(row: Row, separator: Separator): boolean {
  if (row.length < 2 || (separator === ' ' && row.length > 4)) return false;
  if (separator !== '\t' && /\p{L}{4}[.!?]$|^[<{[]./u.test(row.join(' '))) return false;
  return row.slice(0, 2).every((cell) => cell.split(' ').length <= 4);
}

/** Passes over columns of numbers, and takes the one that most looks like it for the tags. */
function guessedLayout(rows: readonly Row[], separator: Separator): Layout | undefined {
  const width = usualWidth(rows);
  const shareIn = (at: number, test: (cell: string) => boolean): number =>
    share(rows, (row) => test(row[at] ?? ''));
  const columns = Array.from({ length: Math.min(width, 8) }, (_, at) => at).filter(
    (at) => shareIn(at, (cell) => /\p{L}/u.test(cell) || cell === '=') > 0.2,
  );
  const tagShares = columns.map((at) => shareIn(at, (cell) => posOfTag(cell) !== undefined));
  const most = Math.max(...tagShares);
  const tagged = most > 0.6 && (columns.length > 2 || rows.length > 2);
  const tags = tagged ? columns[tagShares.lastIndexOf(most)] : undefined;
  const [first, second, third = width] = columns.filter((at) => at !== tags);
  if (second === undefined) return undefined;
  const tag = tags ?? third;

  const pairs = rows.map((row): Pair => [row[first] ?? '', row[second] ?? '']);
  const isSpaced =
    separator === ' ' ? third < width : shareIn(first, (cell) => cell.includes(' ')) > 0.9;
  const needsLikeness = rows.length >= TELLING_ROWS || isSpaced;
  if (!tagged && needsLikeness && share(pairs, resemble) < 0.3) return undefined;
  const isUniMorph = shareIn(tag, (cell) => /^[A-Z.]+;[A-Z\d]/.test(cell)) > 0.5;
  const order = orderOf(pairs, isUniMorph);
  const [form, lemma] = order === 'lemma first' ? [second, first] : [first, second];
  return { separator, form, lemma, tag, width: Math.max(width, tag + 1), header: -1, order };
}

/** Undefined if the lines are no form list. */
export function layoutOf(lines: readonly string[]): Layout | undefined {
  for (const [at, line] of lines.slice(0, HEADER_WITHIN).entries()) {
    for (const separator of SEPARATORS) {
      const layout = namedLayout(line, separator, at);
      if (layout) return layout;
    }
  }
  const filled = lines.filter((line) => !isEmptyRow(line));
  for (const separator of SEPARATORS) {
    const rows = filled
      .map((line) => cellsOf(line, separator))
      .filter((row) => isTabular(row, separator));
    const layout = rows.length > 0.6 * filled.length && guessedLayout(rows, separator);
    if (layout) return layout;
  }
  return undefined;
}
