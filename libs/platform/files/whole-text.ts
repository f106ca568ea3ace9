import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { checkEncodingName, evidentEncoding, NOT_TEXT, UTF8, wrongEncoding } from './encoding';
import { unreadableAt } from './input-file';

/** Decodes a short text that is in memory, leaving its line ends as they are. It is never garbled. */
export function decodeWhole(bytes: Buffer, file: string, named?: string): string {
  checkEncodingName(named);
  const encoding = evidentEncoding(bytes.subarray(0, 4096)) ?? (named || UTF8);
  const text = iconv.decode(bytes, encoding);
  const garbled = encoding !== UTF8 || !isUtf8(bytes) ? text.indexOf('\ufffd') : -1;
  const fault = garbled < 0 ? text.indexOf('\0') : garbled;
  if (fault < 0) return text;
  const line = text.slice(0, fault).split('\n').length;
  throw unreadableAt({ file, line }, garbled < 0 ? NOT_TEXT : wrongEncoding(encoding));
}
