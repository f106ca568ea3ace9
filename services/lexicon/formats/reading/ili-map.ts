import { HydraError } from '@libs/platform/errors';
import { expandFiles } from '@libs/platform/files/archives';
import { excerpt, unreadableAt } from '@libs/platform/files/input-file';
import { forEachLine } from '@libs/platform/files/text';
import { canonicalPos } from '@libs/wordnet/pos';
import type { ReadOptions } from '../wordnet-data';

/** Loose enough for the separators and numbers of a spreadsheet. */
const ROW =
  /^(i[1-9]\d*)[\s,;]+(\d{8})-([nvasrb])(?:[\s,;]+(\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?|\.\d+))?[,;]*$/;

/** The key of an ILI map for an offset and a part of speech in any spelling. */
export function offsetKey(offset: string, pos: string): string {
  return `${offset}-${canonicalPos(pos)}`;
}

/** Reads a CILI map: rows of an ILI, `offset-pos` and perhaps a confidence. The surest row wins. */
export async function readIliMap(
  given: NonNullable<ReadOptions['iliMap']>,
  { scratch, limits }: ReadOptions,
): Promise<Map<string, string>> {
  const ilis = new Map<string, string>();
  const confidences = new Map<string, number>();
  for (const file of await expandFiles([given], scratch, limits)) {
    await forEachLine(file, {}, (text, line) => {
      const row = text.replaceAll('"', '').trim();
      const match = ROW.exec(row);
      if (match) {
        const [, ili, offset, pos, written = '1'] = match;
        const confidence = Number(written.replace(',', '.'));
        const key = offsetKey(offset, pos);
        if (confidence <= (confidences.get(key) ?? -1)) return;
        ilis.set(key, ili);
        confidences.set(key, confidence);
      } else if (row !== '' && !row.startsWith('#') && (ilis.size > 0 || /\d{8}/.test(row))) {
        const cause = `An ILI map has rows like "i1 00001740-a", not "${excerpt(row)}".`;
        throw unreadableAt({ file: file.name, line }, cause);
      }
    });
  }
  if (ilis.size > 0) return ilis;
  throw HydraError.explained('invalid_argument', {
    message: `--ili-map: ${given.name} has no row like "i1 00001740-a".`,
    reason: 'ili_map_empty',
    values: { file: given.name },
  });
}
