// SemCor's markup: values are mostly unquoted, `&` is bare, and an underscore stands for a space.
import type { Attributes } from '../extras';

const ATTRIBUTE = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'(?!\S)|(\S*)))?/g;
const REFERENCE = /&(?:#(\d{1,6})|#x([\da-f]{1,5})|(amp|lt|gt|quot|apos));/gi;
const NAMED: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
};
/** What would be read as something else: an `&` is only where it starts a reference. */
const SPECIAL = /[<>\p{Cc}]|[^\S ]|&(?=#|(?:amp|lt|gt|quot|apos);)/giu;

function decode(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(REFERENCE, (_, decimal?: string, hex?: string, name?: string) =>
    name ? NAMED[name.toLowerCase()] : String.fromCodePoint(Number(decimal ?? `0x${hex}`)),
  );
}

const reference = (character: string): string => `&#${character.codePointAt(0)};`;

export function readAttributes(markup: string): Attributes {
  const attributes = Object.create(null) as Record<string, string>;
  ATTRIBUTE.lastIndex = 0;
  for (let match; (match = ATTRIBUTE.exec(markup));) {
    attributes[match[1].toLowerCase()] = decode(match[2] ?? match[3] ?? match[4] ?? '');
  }
  return attributes;
}

/** Each attribute with a space before it. Undefined ones are left out. */
export function writeAttributes(attributes: Attributes): string {
  let markup = '';
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined) continue;
    const text = value.replace(SPECIAL, reference).replaceAll('"', reference);
    markup += /^'| |^-?$/.test(text) ? ` ${name}="${text}"` : ` ${name}=${text}`;
  }
  return markup;
}

export function readForm(markup: string): string {
  return decode(markup.trim().replace(/(?<=[^_])_(?=[^_])/g, ' '));
}

export function writeForm(form: string): string {
  const escaped = form.replace(SPECIAL, reference);
  if (!/[_ ]/.test(form)) return escaped;
  const usual = escaped.replaceAll(' ', '_');
  return readForm(usual) === form ? usual : escaped.replace(/[_ ]/g, reference);
}
