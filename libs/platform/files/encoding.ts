import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import iconv from 'iconv-lite';
import { type Explanation, HydraError } from '../errors';
import { excerpt, type InputFile, unreadableAt } from './input-file';

export const UTF8 = 'UTF-8';

const [READ_BYTES, CHUNK_BYTES] = [2 ** 19, 2 ** 16];

const MARKS: readonly [mark: string, encoding: string][] = [
  ['\xef\xbb\xbf', UTF8],
  ['\xff\xfe\0\0', 'UTF-32LE'],
  ['\0\0\xfe\xff', 'UTF-32BE'],
  ['\xff\xfe', 'UTF-16LE'],
  ['\xfe\xff', 'UTF-16BE'],
];
const DECLARATION = /^\s*(?:<!--[^>]*>\s*)*<\?xml[^>]*?\sencoding\s*=\s*["']([^"']+)["']/;

export async function readHead(file: InputFile, length: number): Promise<Buffer> {
  const handle = await open(file.path);
  try {
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

/** The encoding that the bytes themselves show, by a byte-order mark or by UTF-16's zeros. */
export function evidentEncoding(head: Buffer): string | undefined {
  const start = head.toString('latin1', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (!head.includes(0)) return undefined;
  const [little, big] = [utf16Likeness(head, 0), utf16Likeness(head, 1)];
  if (Math.max(little, big) <= 0.5) return undefined;
  return little >= big ? 'UTF-16LE' : 'UTF-16BE';
}

/** The share of spaces and line ends, or failing those of all units, whose other byte is zero. */
function utf16Likeness(head: Buffer, low: 0 | 1): number {
  let [blanks, wideBlanks, wide] = [0, 0, 0];
  for (let at = 0; at + 1 < head.length; at += 2) {
    const byte = head[at + low];
    const isWide = byte !== 0 && head[at + 1 - low] === 0;
    if (isWide) wide++;
    if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d) continue;
    // Beside a control code, the byte may be half of a letter of an Indian script.
    if (isWide || head[at + 1 - low] >= 0x20) blanks++;
    if (isWide) wideBlanks++;
  }
  return blanks > 0 ? wideBlanks / blanks : wide / (head.length / 2);
}

export const NOT_TEXT = 'There is a zero byte here, so the file is damaged or is not text.';

export function wrongEncoding(encoding: string): Explanation {
  return {
    message: `This is not ${encoding} text, or it is cut short. Name its encoding with --encoding, such as --encoding windows-1251.`,
    reason: 'encoding_wrong',
    values: { encoding },
  };
}

export function checkEncodingName(named: string | undefined): void {
  if (!named || isKnownEncoding(named)) return;
  const encoding = excerpt(named);
  throw HydraError.explained('invalid_argument', {
    message: `--encoding: "${encoding}" is not a known encoding. An example is windows-1251.`,
    reason: 'encoding_unknown',
    values: { encoding },
  });
}

/** What the bytes show wins over what the user names, and that over an XML declaration. */
export async function encodingOf(file: InputFile, named: string | undefined): Promise<string> {
  checkEncodingName(named);
  const head = await readHead(file, 4096);
  const evident = evidentEncoding(head);
  if (evident) return evident;
  if (named && /^utf-?16-?[lb]e$/i.test(named) && !isUtf8(head)) {
    return `UTF-16${named.slice(-2).toUpperCase()}`;
  }
  const claimed = named || DECLARATION.exec(head.toString('latin1'))?.[1];
  // Editors that save a file as UTF-8 leave its old declaration standing.
  if (!claimed || /^(utf|ucs)-?(8|16|32|2|4)/i.test(claimed)) return UTF8;
  if (await isSurelyUtf8(file)) return UTF8;
  if (isKnownEncoding(claimed)) return claimed;
  throw unreadableAt(
    { file: file.name, line: 1 },
    {
      message: `The declared encoding "${excerpt(claimed)}" is not known. Name the right one with --encoding.`,
      reason: 'declared_encoding_unknown',
      values: { encoding: excerpt(claimed) },
    },
  );
}

export function isKnownEncoding(encoding: string): boolean {
  return !/^(base64|hex|binary)$/i.test(encoding) && iconv.encodingExists(encoding);
}

/** Text in a code page forms one valid UTF-8 sequence by chance, but not several and no fault. */
async function isSurelyUtf8(file: InputFile): Promise<boolean> {
  let sequences = 0;
  for await (const bytes of wholeUtf8Chunks(file)) {
    if (!isUtf8(bytes)) return false;
    for (let at = 0; at < bytes.length && sequences < 2; at++) if (bytes[at] >= 0xc0) sequences++;
  }
  return sequences >= 2;
}

/** Each read is a hand-over between threads, so reads are large. Small texts are cheaper to drop. */
export async function* chunksOf(file: InputFile): AsyncGenerator<Buffer> {
  const reads: AsyncIterable<Buffer> = createReadStream(file.path, { highWaterMark: READ_BYTES });
  for await (const bytes of reads) {
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
      yield bytes.subarray(at, at + CHUNK_BYTES);
  }
}

/** The file's bytes in chunks that do not end inside a UTF-8 sequence. */
export async function* wholeUtf8Chunks(file: InputFile): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of chunksOf(file)) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    let end = bytes.length;
    while (end > bytes.length - 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
    end = bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
    rest = bytes.subarray(end);
    yield bytes.subarray(0, end);
  }
  if (rest.length > 0) yield rest;
}
