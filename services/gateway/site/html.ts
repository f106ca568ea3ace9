/** Markup that is safe to send. Only `html` makes it, so any other text is escaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

/** What is `false` or absent is left out, for conditions. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  if (content === false || content === undefined) return '';
  return String(content).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A template whose values stay text. An attribute's value must be in quotes. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Markup {
  const pieces = parts.map((part, at) => part.replace(/\s*\n\s*/g, ' ') + sourceOf(values[at]));
  return new Markup(pieces.join(''));
}

/** The element for a style sheet of our own, to the letter, as the page's policy needs it. */
export function styleElement(css: string): Markup {
  return new Markup(`<style>${css}</style>`);
}

export function joined(items: readonly Content[], separator: Content = ', '): Content {
  return items.flatMap((item, at) => (at > 0 ? [separator, item] : [item]));
}
