import { overLimit, type Settings } from '../settings';
import { excerpt, type InputFile, unreadableAt } from './input-file';
import { drain, MAX_PIECE_LENGTH, readText, type TextOptions } from './text';
import { type Attributes, XmlTokens } from './xml-tokens';

export interface XmlElement {
  /** The element's name as written, with any prefix. */
  readonly name: string;
  readonly attributes: Attributes;
  readonly attributeCount: number;
  /** The line on which its start tag ends. */
  readonly line: number;
  /** The element's own text, without that of its children. */
  text: string;
  children: readonly XmlElement[];
}

export interface XmlVisitor {
  /**
   * Called at a start tag. Return true to have the element read whole: its descendants are then not
   * visited, and `close` finds them in `children`. Otherwise only its text before the first child
   * is kept, so that a file of any size can be read.
   */
  open(element: XmlElement): boolean;
  close(element: XmlElement): void;
  /** Hears the text that no element keeps, white space included. */
  dropped?(text: string, line: number): void;
  /** Whether white space that starts an element's text may be left out, but for `xml:space`. */
  readonly trims?: boolean;
}

export interface XmlOptions extends TextOptions {
  readonly limits: Pick<Settings, 'maxXmlDepth'>;
}

const NO_CHILDREN: readonly XmlElement[] = Object.freeze([]);
/** A declaration after an empty line, or in the midst of files that were joined, does no harm. */
const HARMLESS = /declaration must \w+ at the start|inappropriately located doctype/;

/**
 * Streams a file, which may have any number of root elements. No DTD is read, so nothing is fetched
 * and no entity is expanded but XML's own five.
 */
export function readXml(file: InputFile, options: XmlOptions, visitor: XmlVisitor): Promise<void> {
  return drain(streamXml(file, options, visitor));
}

/** `readXml` that pauses after each piece of the file, for a reader that is pulled. */
export async function* streamXml(
  file: InputFile,
  options: XmlOptions,
  visitor: XmlVisitor,
): AsyncGenerator<void> {
  const { maxXmlDepth } = options.limits;
  const open: XmlElement[] = [];
  /** The depth of the element that is being read whole; 0 for none. */
  let wholeDepth = 0;
  let takesText = false;
  let [lastTagLine, sinceVisit, ended] = [1, 0, false];

  const parser: XmlTokens = new XmlTokens({
    open(name, attributes, attributeCount) {
      const line = (lastTagLine = parser.line);
      const element = { name, attributes, attributeCount, line, text: '', children: NO_CHILDREN };
      if (wholeDepth > 0) {
        const parent = open[open.length - 1];
        if (parent.children === NO_CHILDREN) parent.children = [element];
        else (parent.children as XmlElement[]).push(element);
      }
      if (open.push(element) > maxXmlDepth) {
        const what = `${file.name}:${lastTagLine}: Elements are nested too many levels deep`;
        throw overLimit(options.limits, 'maxXmlDepth', what);
      }
      takesText = true;
      if (wholeDepth > 0) return;
      sinceVisit = 0;
      if (visitor.open(element)) wholeDepth = open.length;
    },
    close() {
      lastTagLine = parser.line;
      if (open.length === wholeDepth) wholeDepth = 0;
      const element = open.pop();
      takesText = wholeDepth > 0;
      if (element && wholeDepth === 0) visitor.close(element);
    },
    text(text, blank) {
      if (!takesText) return visitor.dropped?.(text, lastTagLine);
      const element = open[open.length - 1];
      const leading = blank && visitor.trims && element.text === '';
      if (!leading || element.attributes['xml:space'] !== undefined) element.text += text;
    },
    error(message) {
      if (HARMLESS.test(message)) return;
      const fault = excerpt(message.replace(/^\d+:\d+: /, ''));
      // The parser notices a bare `&` only at the next `;`, which may be far on.
      const line = fault.includes('entity') ? lastTagLine : parser.line;
      throw unreadableAt({ file: file.name, line }, explain(fault, ended));
    },
  });

  for await (const text of readText(file, options)) {
    parser.write(text);
    if ((sinceVisit += text.length) > MAX_PIECE_LENGTH) {
      const place = { file: file.name, line: open.at(wholeDepth - 1)?.line ?? lastTagLine };
      throw unreadableAt(place, 'What starts here is far too long, or is never closed.');
    }
    yield;
  }
  ended = true;
  if (parser.line > lastTagLine + 1 && open.length > 0) {
    throw unreadableAt(
      { file: file.name, line: lastTagLine },
      'The file is cut short, or an "&", a quote or a comment after this line never ends.',
    );
  }
  parser.close();
  yield;
}

function explain(fault: string, ended: boolean): string {
  if (ended) return `The file is cut short: ${fault}`;
  if (fault.startsWith('undefined entity')) {
    return 'An entity is used that is not one of XML’s own. Entities are never expanded: write the text itself.';
  }
  if (fault.includes('entity name')) return 'A bare "&" must be written "&amp;".';
  return `The XML is faulty: ${fault}`;
}

/** The name of the first element in the start of a file, or undefined if it is not XML. */
export function rootName(head: string): string | undefined {
  const markup = head.replace(/<!--[^]*?(-->|$)/g, '').trimStart();
  return markup.startsWith('<') ? /<([\p{L}_][^\s<>/]*)/u.exec(markup)?.[1] : undefined;
}
