import { isUtf8 } from 'node:buffer';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { evidentEncoding, isKnownEncoding, UTF8 } from '@libs/platform/files/encoding';
import { excerpt, type InputFile, unreadableAt } from '@libs/platform/files/input-file';
import type { Dictionary } from './hunspell-files';
import type { ReadContext } from './reading';

/** Hunspell's, where no SET line names another. */
const DEFAULT_ENCODING = 'ISO-8859-1';

/** `text` is the file's bytes, a character for each. */
function declaredEncoding(aff: InputFile, text: string, given: string | undefined): string {
  const found = /^(?:\xef\xbb\xbf)?SET[ \t]+(\S+)/m.exec(text);
  if (!found) return given ?? DEFAULT_ENCODING;
  const name = found[1].replace(/^microsoft-|-2533$/gi, '');
  // Valid UTF-8 is read as such whatever is given, so `given` only mends a SET line that is wrong.
  if (/^utf-?8$/i.test(name)) return given ?? UTF8;
  if (isKnownEncoding(name)) return name;
  if (given) return given;
  throw unreadableAt(
    { file: aff.name, line: text.slice(0, found.index).split('\n').length },
    {
      message: `The encoding "${excerpt(found[1])}" is not known. Name the right one with --encoding.`,
      reason: 'declared_encoding_unknown',
      values: { encoding: excerpt(found[1]) },
    },
  );
}

/** Makes each byte a character of its own, in UTF-8. */
const widened = (bytes: string): string => Buffer.from(bytes).toString('latin1');

const withWideFlags = (text: string): string => text.replace(/\/[^ \t\r\n]+/g, widened);

function mendAffixLine(line: string): string {
  if (/^AF[ \t]/.test(line)) return widened(line);
  const mended = /^[PS]FX/.test(line) ? withWideFlags(line) : line;
  return mended.replace(/[^ \t]+/g, (field) =>
    isUtf8(Buffer.from(field, 'latin1')) ? field : widened(field),
  );
}

/**
 * The files to read, and their encoding. In a dictionary that is otherwise UTF-8, comments and flags
 * may be bytes of any value, as in the Hungarian one; such files are copied with those made text.
 */
export async function decodable(
  { aff, dic }: Dictionary,
  { encoding: given, scratch }: ReadContext,
): Promise<Dictionary & { encoding: string }> {
  const bytes = await readFile(aff.path);
  const text = bytes.toString('latin1');
  const encoding = declaredEncoding(aff, text, given);
  const isWide = evidentEncoding(bytes.subarray(0, 4096))?.match(/16|32/);
  if (encoding !== UTF8 || isWide || isUtf8(bytes)) return { aff, dic, encoding };

  async function copy(file: InputFile, name: string, content: string): Promise<InputFile> {
    await writeFile(path.join(scratch, name), content, 'latin1');
    return { ...file, path: path.join(scratch, name) };
  }
  if (/^FLAG[ \t]+UTF-8/im.test(text)) {
    return { aff: await copy(aff, 'aff', text.replace(/#[^\r\n]*/g, widened)), dic, encoding };
  }
  return {
    aff: await copy(aff, 'aff', text.replace(/[^\r\n]+/g, mendAffixLine)),
    dic: await copy(dic, 'dic', withWideFlags(await readFile(dic.path, 'latin1'))),
    encoding,
  };
}
