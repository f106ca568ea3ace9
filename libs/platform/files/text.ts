import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import {
  chunksOf,
  encodingOf,
  evidentEncoding,
  NOT_TEXT,
  readHead,
  UTF8,
  wholeUtf8Chunks,
  wrongEncoding,
} from './encoding';
import { type InputFile, unreadableAt } from './input-file';

export interface TextOptions {
  /** What the user gave as `--encoding`. */
  readonly encoding?: string;
  /** Hears of the bytes as they are read; see `byteProgress`. */
  readonly onBytes?: (count: number) => void;
}

/** `unended` marks a last line that has no line end, as in a file that is cut short. */
export type LineVisitor = (line: string, number: number, unended: boolean) => void;

/** No line, tag or text of a real file comes near this, and a longer one would fill the memory. */
export const MAX_PIECE_LENGTH = 2 ** 24;

/** Decoded text. Where `faulty`, the first U+FFFD in it stands for bytes that are not text. */
interface Piece {
  readonly text: string;
  readonly bytes: number;
  readonly faulty: boolean;
}

/** The start of a file, to recognise its format by. It never fails, so it may be garbled. */
export async function peekText(file: InputFile, length = 2 ** 16): Promise<string> {
  const head = await readHead(file, length);
  return iconv.decode(head, evidentEncoding(head) ?? UTF8).replace(/\r\n?/g, '\n');
}

/** A file's text in pieces, with `\n` for every line end and no byte-order mark. Never garbled. */
export async function* readText(file: InputFile, options: TextOptions): AsyncGenerator<string> {
  const encoding = await encodingOf(file, options.encoding);
  let line = 1;
  let [atStart, afterReturn] = [true, false];
  for await (const piece of decode(file, encoding)) {
    options.onBytes?.(piece.bytes);
    let { text } = piece;
    if (text === '') continue;
    if (atStart) text = text.replace(/^\ufeff+/, '');
    if (afterReturn && text.startsWith('\n')) text = text.slice(1);
    [atStart, afterReturn] = [false, text.endsWith('\r')];
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    const fault = piece.faulty ? text.indexOf('\ufffd') : text.indexOf('\0');
    if (fault >= 0) {
      throw unreadableAt(
        { file: file.name, line: line + countLineEnds(text.slice(0, fault)) },
        piece.faulty ? wrongEncoding(encoding) : NOT_TEXT,
      );
    }
    line += countLineEnds(text);
    yield text;
  }
}

/** Calls `visit` with each line, less its line end, and its number from 1. */
export function forEachLine(
  file: InputFile,
  options: TextOptions,
  visit: LineVisitor,
): Promise<void> {
  return drain(streamLines(file, options, visit));
}

/** `forEachLine` that pauses after each piece of the file, for a reader that is pulled. */
export async function* streamLines(
  file: InputFile,
  options: TextOptions,
  visit: LineVisitor,
): AsyncGenerator<void> {
  let number = 0;
  let rest = '';
  for await (const text of readText(file, options)) {
    const lines = text.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    for (const line of lines) visit(line, ++number, false);
    if (rest.length > MAX_PIECE_LENGTH) {
      throw unreadableAt({ file: file.name, line: number + 1 }, 'The line is far too long.');
    }
    yield;
  }
  if (rest !== '') visit(rest, number + 1, true);
  yield;
}

export async function drain(steps: AsyncIterator<void>): Promise<void> {
  while (!(await steps.next()).done);
}

/** A copy to keep. V8 holds a substring as a view, which keeps the whole piece it came from alive. */
export function detached(text: string): string {
  if (text.length < 13) return text;
  const joined = text[0] + text.slice(1);
  // Reading from a joined string makes V8 copy its parts into one.
  return joined.charCodeAt(0) >= 0 ? joined : text;
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

function decode(file: InputFile, encoding: string): AsyncIterable<Piece> {
  if (encoding === UTF8) return decodeUtf8(file);
  return encoding.startsWith('UTF-16') ? decodeUtf16(file, encoding) : decodeOther(file, encoding);
}

async function* decodeUtf8(file: InputFile): AsyncGenerator<Piece> {
  for await (const bytes of wholeUtf8Chunks(file)) {
    yield { text: bytes.toString(), bytes: bytes.length, faulty: !isUtf8(bytes) };
  }
}

async function* decodeUtf16(file: InputFile, encoding: string): AsyncGenerator<Piece> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  function piece(bytes: Buffer, stream: boolean): Piece {
    try {
      return { text: decoder.decode(bytes, { stream }), bytes: bytes.length, faulty: false };
    } catch {
      return { text: `${new TextDecoder(encoding).decode(bytes)}\ufffd`, bytes: 0, faulty: true };
    }
  }
  for await (const bytes of chunksOf(file)) yield piece(bytes, true);
  yield piece(Buffer.alloc(0), false);
}

async function* decodeOther(file: InputFile, encoding: string): AsyncGenerator<Piece> {
  const decoder = iconv.getDecoder(encoding);
  const piece = (text: string, bytes: number): Piece => ({
    text,
    bytes,
    faulty: text.includes('\ufffd'),
  });
  for await (const bytes of chunksOf(file)) yield piece(decoder.write(bytes), bytes.length);
  yield piece(decoder.end() ?? '', 0);
}
