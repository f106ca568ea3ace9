// How a synset's fields are written in cells, and read from them.
//
// Laws:
// - `valuesIn(field, cellOf(field, values))` is `tidyValues(field, values)`.
// - `unguarded(guarded(cell))` is `cell`, and no spreadsheet takes `guarded(cell)` for a formula.
import { canonicalPos, PARTS_OF_SPEECH } from '../pos';
import { WORD_SEPARATOR } from '../synset/word-list';
import { fold, normalise, normaliseWord } from '../text';
import type { ContentField } from './columns';

/** Each field of a synset as a list. Only `literals` and `examples` have more than one value. */
export type Content = Record<ContentField, readonly string[]>;

interface ListSyntax {
  readonly separator: RegExp;
  readonly joint: string;
}

const WORDS: ListSyntax = { separator: new RegExp(`${WORD_SEPARATOR.source}|\n`), joint: '; ' };
const EXAMPLES: ListSyntax = { separator: /[|\n]/, joint: '\n' };
const QUOTED = /^\s*"((?:[^"]|"")*)"[^\S\n]*/;
const FORMULA = /^'*[=+\-@＝＋－＠]/;

const POS_CODES = new Map([
  ...[...PARTS_OF_SPEECH].map(([code, name]) => [name, code] as const),
  ['adj', 'a'],
  ['adv', 'b'],
]);

export const YES = 'yes';
export const NO = 'no';

/** An item that holds a separator stands in double quotes, with its own quotes doubled. */
function split(cell: string, { separator }: ListSyntax): string[] {
  if (!cell.includes('"')) return cell.split(separator);
  const items: string[] = [];
  for (let rest = cell; rest !== '';) {
    const quoted = QUOTED.exec(rest);
    const after = rest.slice(quoted?.[0].length);
    if (quoted && (after === '' || separator.test(after[0]))) {
      items.push(quoted[1].replaceAll('""', '"'));
      rest = after.slice(1);
    } else {
      const end = separator.exec(rest)?.index ?? rest.length;
      items.push(rest.slice(0, end));
      rest = rest.slice(end + 1);
    }
  }
  return items;
}

function join(items: readonly string[], { separator, joint }: ListSyntax): string {
  const needsQuotes = (item: string): boolean => separator.test(item) || /^\s*"/.test(item);
  return items
    .map((item) => (needsQuotes(item) ? `"${item.replaceAll('"', '""')}"` : item))
    .join(joint);
}

export function cellOf(field: ContentField, given: readonly string[]): string {
  const values = tidyValues(field, given);
  if (field === 'literals') return join(values, WORDS);
  if (field === 'examples') return join(values, EXAMPLES);
  return field === 'gap' && values[0] === NO ? '' : (values[0] ?? '');
}

/** A value as it would be stored. A code or mark that is not known is left as it is. */
export function tidy(field: ContentField, value: string): string {
  if (field === 'literals') return normaliseWord(value);
  const text = normalise(value).replace(/\r\n?/g, '\n').trim();
  if (field === 'pos') return POS_CODES.get(fold(text)) ?? canonicalPos(fold(text));
  if (field !== 'gap') return text;
  return /^(yes|y|true|1|x)$/i.test(text) ? YES : /^(no|n|false|0)$/i.test(text) ? NO : text;
}

export function tidyValues(field: ContentField, values: readonly string[]): string[] {
  return [...new Set(values.map((value) => tidy(field, value)))].filter(Boolean);
}

export function valuesIn(field: ContentField, cell: string): string[] {
  const syntax = field === 'literals' ? WORDS : field === 'examples' ? EXAMPLES : undefined;
  return tidyValues(field, syntax ? split(cell, syntax) : [cell]);
}

/** Puts an apostrophe before what a spreadsheet would run as a formula. */
export function guarded(cell: string): string {
  return FORMULA.test(cell) ? `'${cell}` : cell;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
