import { type Place, unreadableAt } from '@libs/platform/files/input-file';
import { forEachLine } from '@libs/platform/files/text';
import { isEntry } from '@libs/text/hunspell/stems';
import { MorphologyKind } from '@proto/lexicon/v1/model';
import { invalid } from '../../wording/refusals';
import { decodable } from './hunspell-encoding';
import { COUNT_LINE, type Dictionary } from './hunspell-files';
import { MAX_PIECE_BYTES, Pieces } from './pieces';
import { checkEntryCount, type Content, FLAWS, type ReadContext } from './reading';

/** Whoever uses a dictionary holds all its rules in memory. The largest known have 11 MB. */
const MAX_AFF_BYTES = 64e6;

function addLine(pieces: Pieces<string>, line: string, place: Place): void {
  const bytes = Buffer.byteLength(line) + 1;
  if (bytes > MAX_PIECE_BYTES) throw unreadableAt(place, 'The line is far too long.');
  pieces.add(`${line}\n`, bytes);
}

/** Keeps the lines of both files as they are, in Unicode. */
export async function readDictionary(files: Dictionary, context: ReadContext): Promise<Content> {
  if (files.aff.size > MAX_AFF_BYTES) {
    throw invalid(`${files.aff.name} is too large; an .aff may have ${MAX_AFF_BYTES / 1e6} MB.`);
  }
  if (files.aff.size === 0) {
    throw unreadableAt({ file: files.aff.name, line: 1 }, 'The file is empty.');
  }
  const { aff, dic, encoding } = await decodable(files, context);
  const options = { ...context, encoding };
  const affixes = new Pieces<string>((lines) => ({ affixes: lines.join('') }));
  await forEachLine(aff, options, (text, line) => addLine(affixes, text, { file: aff.name, line }));

  const stems = new Pieces<string>((lines) => ({ stems: lines.join('') }));
  let [declared, entryCount] = [0, 0];
  await forEachLine(dic, options, (text, line) => {
    if (line === 1 && COUNT_LINE.test(text)) declared = parseInt(text, 10);
    else if (isEntry(text)) {
      checkEntryCount(++entryCount, dic.name, context.limits);
      addLine(stems, text, { file: dic.name, line });
    }
  });
  const start = { file: dic.name, line: 1 };
  if (entryCount === 0) throw unreadableAt(start, 'The dictionary has no stems.');
  if (entryCount < 0.9 * declared) {
    context.flaws.add(FLAWS.cutShort, start, `${entryCount} of ${declared}`);
  }
  return {
    name: dic.name.slice(dic.name.lastIndexOf('/') + 1),
    kind: MorphologyKind.HUNSPELL,
    entryCount,
    pieces: [...affixes.finish(), ...stems.finish()],
  };
}
