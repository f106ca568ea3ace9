// Nearly all of a data file is plain tags and text, which are read here several times faster than
// saxes reads them. Whatever is not plain goes to saxes, so it alone decides what is a fault.
import { SaxesParser } from 'saxes';

export type Attributes = Readonly<Record<string, string | undefined>>;

export interface TokenListener {
  open(name: string, attributes: Attributes, attributeCount: number): void;
  close(): void;
  /** Only white space is marked `blank`, but not all of it. */
  text(text: string, blank?: boolean): void;
  error(message: string): void;
}

const [TAB, LINE_END, SPACE, QUOTE, AMPERSAND, SLASH, LESS, GREATER, BRACKET] = Array.from(
  '\t\n "&/<>]',
  (character) => character.charCodeAt(0),
);

/** By UTF-16 unit: whether it stands for itself in text and in values, in XML 1.0 and 1.1 alike. */
const LITERAL = new Uint8Array(2 ** 16).fill(1, 0x20, 0x7f).fill(1, 0xa0, 0xd800);
for (const code of [QUOTE, AMPERSAND, LESS, GREATER, 0x2028]) LITERAL[code] = 0;
LITERAL.fill(1, 0xe000, 0xfffe);

const ENTITIES = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&apos;': "'" };
const ENTITY = new RegExp(Object.keys(ENTITIES).join('|'), 'y');
const ALL_ENTITIES = new RegExp(ENTITY.source, 'g');
const ELEMENT_NAME = /<([A-Za-z_][\w:.-]*)(?=[ />])/y;
const ATTRIBUTE_NAME = / ([A-Za-z_][\w:.-]*)="/y;
const INDENTS = Array.from({ length: 32 }, (_, depth) => '\n'.padEnd(depth + 1));

/** Objects with no prototype at all are slow, and this one has no properties to mistake for attributes. */
const NO_PROPERTIES = Object.create(null) as object;
/** A file with ever new names gains nothing from having them remembered. */
const MOST_SUCCESSORS = 12;
const MOST_NAMES = 2_000;

/** A name, with those that have followed it. A file repeats itself, so one of them is likely next. */
interface Name {
  readonly name: string;
  /** As it stands in a tag: `<name` or ` name="`. */
  readonly markup: string;
  readonly attributes: Name[];
  /** Of an element: those that have come after its start tag. */
  readonly elements: Name[];
}

function isAt(text: string, at: number, markup: string): boolean {
  if (at + markup.length >= text.length) return false;
  for (let offset = markup.length - 1; offset >= 0; offset--) {
    if (text.charCodeAt(at + offset) !== markup.charCodeAt(offset)) return false;
  }
  return true;
}

function isEntityAt(text: string, at: number): boolean {
  ENTITY.lastIndex = at;
  return ENTITY.test(text);
}

function unescaped(text: string): string {
  return text.replace(ALL_ENTITIES, (entity) => ENTITIES[entity as keyof typeof ENTITIES]);
}

/** Tells a listener exactly what saxes alone would, wherever the text is cut. Lines end in `\n`. */
export class XmlTokens {
  private readonly saxes = new SaxesParser({ fragment: true, xmlns: false });
  /** How many elements saxes knows to be open, and the names of those inside that it has not seen. */
  private saxesDepth = 0;
  private readonly unseen: string[] = [];
  private catchingUp = false;
  /** Whether the last thing that saxes read was the end of a tag. */
  private betweenTags = false;
  private readonly names = new Map<string, Name>();
  private lastElement: Name = { name: '', markup: '', attributes: [], elements: [] };

  constructor(private readonly listener: TokenListener) {
    let attributeCount = 0;
    this.saxes.on('attribute', () => attributeCount++);
    this.saxes.on('opentag', ({ name, attributes }) => {
      this.saxesDepth++;
      this.betweenTags = true;
      if (!this.catchingUp) listener.open(name, attributes, attributeCount);
      attributeCount = 0;
    });
    this.saxes.on('closetag', () => {
      this.saxesDepth--;
      this.betweenTags = true;
      listener.close();
    });
    this.saxes.on('text', (text) => listener.text(text));
    this.saxes.on('cdata', (text) => listener.text(text));
    this.saxes.on('error', ({ message }) => listener.error(message));
  }

  get line(): number {
    return this.saxes.line;
  }

  write(text: string): void {
    for (let at = 0; at < text.length;) {
      if (this.betweenTags && this.saxesDepth > 0) at = this.readPlain(text, at);
      this.catchUp();
      const end = text.indexOf('>', at) + 1 || text.length;
      if (end === at) return;
      this.betweenTags = false;
      this.saxes.write(text.slice(at, end));
      at = end;
    }
  }

  close(): void {
    this.saxes.close();
  }

  private catchUp(): void {
    this.catchingUp = true;
    for (const name of this.unseen.splice(0)) this.saxes.write(`<${name}>`);
    this.catchingUp = false;
  }

  /** Returns where the first thing stands that is not plain, or not whole. */
  private readPlain(text: string, from: number): number {
    for (let at = from; ;) {
      const tag = this.readText(text, at);
      if (tag < 0) return at;
      at = text.charCodeAt(tag + 1) === SLASH ? this.readEnd(text, tag) : this.readStart(text, tag);
      if (at < 0) return tag;
    }
  }

  // Each of these three returns the place after what it has read, or -1 if it has read nothing.

  private readText(text: string, from: number): number {
    const last = text.length - 1;
    let at = from;
    if (at < last && text.charCodeAt(at) === LINE_END) {
      for (at++; at < last && text.charCodeAt(at) === SPACE;) at++;
      if (at < last && text.charCodeAt(at) === LESS && at - from <= INDENTS.length) {
        this.saxes.line++;
        this.listener.text(INDENTS[at - from - 1], true);
        return at;
      }
    }
    let lines = 0;
    let escaped = false;
    for (at = from; at < last; at++) {
      const code = text.charCodeAt(at);
      if (LITERAL[code] === 1 || code === QUOTE || code === TAB) continue;
      if (code === LESS) {
        this.saxes.line += lines;
        const written = text.slice(from, at);
        if (at > from) this.listener.text(escaped ? unescaped(written) : written);
        return at;
      }
      if (code === LINE_END) lines++;
      else if (code === AMPERSAND && isEntityAt(text, at)) escaped = true;
      else if (code !== GREATER || (at > from && text.charCodeAt(at - 1) === BRACKET)) break;
    }
    return -1;
  }

  private readEnd(text: string, from: number): number {
    const { unseen } = this;
    if (unseen.length === 0) return -1;
    const name = unseen[unseen.length - 1];
    const end = from + 2 + name.length;
    if (!isAt(text, from + 2, name) || text.charCodeAt(end) !== GREATER) return -1;
    unseen.pop();
    this.listener.close();
    return end + 1;
  }

  private readStart(text: string, from: number): number {
    const element = this.nameAt(text, from, this.lastElement.elements, ELEMENT_NAME);
    if (!element) return -1;
    const attributes = Object.create(NO_PROPERTIES) as Record<string, string>;
    const last = text.length - 1;
    let count = 0;
    let at = from + element.markup.length;
    for (let before = element; at < last && text.charCodeAt(at) === SPACE; at++, count++) {
      const attribute = this.nameAt(text, at, before.attributes, ATTRIBUTE_NAME);
      if (!attribute && text.charCodeAt(++at) === SLASH) break;
      if (!attribute || attribute.name in attributes) return -1;
      const start = at + attribute.markup.length;
      let escaped = false;
      for (at = start; ; at++) {
        if (at >= last) return -1;
        const code = text.charCodeAt(at);
        if (LITERAL[code] === 1) continue;
        if (code === QUOTE) break;
        if (code === AMPERSAND && isEntityAt(text, at)) escaped = true;
        else if (code !== GREATER) return -1;
      }
      const written = text.slice(start, at);
      attributes[attribute.name] = escaped ? unescaped(written) : written;
      before = attribute;
    }
    const empty = at < last && text.charCodeAt(at) === SLASH;
    if (text.charCodeAt(empty ? ++at : at) !== GREATER) return -1;
    this.lastElement = element;
    this.listener.open(element.name, attributes, count);
    if (empty) this.listener.close();
    else this.unseen.push(element.name);
    return at + 1;
  }

  private nameAt(text: string, at: number, likely: Name[], pattern: RegExp): Name | undefined {
    for (const each of likely) {
      if (!isAt(text, at, each.markup)) continue;
      const next = text.charCodeAt(at + each.markup.length);
      const whole =
        pattern !== ELEMENT_NAME || next === SPACE || next === GREATER || next === SLASH;
      if (whole) return each;
    }
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return undefined;
    let found = this.names.get(match[0]);
    if (!found) {
      // As keys they are copied, and V8 then compares them by address.
      const [markup, name] = Object.keys({ [match[0]]: 0, [match[1]]: 0 });
      found = { name, markup, attributes: [], elements: [] };
      if (this.names.size >= MOST_NAMES) return found;
      this.names.set(markup, found);
    }
    if (likely.length < MOST_SUCCESSORS) likely.push(found);
    return found;
  }
}
