import { expandFiles } from '@libs/platform/files/archives';
import { Flaws } from '@libs/platform/files/flaws';
import {
  excerpt,
  type InputFile,
  isPaperwork,
  unreadableAt,
} from '@libs/platform/files/input-file';
import { byteProgress } from '@libs/platform/files/progress';
import { peekText } from '@libs/platform/files/text';
import { normalise } from '@libs/wordnet/text';
import type { Flaw, Progress } from '@proto/files/v1/files';
import { MorphologyKind } from '@proto/lexicon/v1/model';
import { invalid } from '../../wording/refusals';
import { readFormList } from './form-list';
import { FormTable } from './form-table';
import { readDictionary } from './hunspell';
import { findDictionary, type PeekedFile } from './hunspell-files';
import { type Content, FLAWS, type ReadContext } from './reading';
import { isTreebank, readTreebank } from './treebank';

export interface ReadOptions extends Pick<ReadContext, 'encoding' | 'limits' | 'scratch'> {
  readonly onProgress?: (progress: Progress) => void;
}

const FORMATS = 'a form list, a CoNLL-U treebank or a Hunspell dictionary';
const HEAD_BYTES = 2 ** 14;

/**
 * Reads the one morphology in the files, which may be packed: a Hunspell dictionary if there is one,
 * else all treebanks, else all form lists. Bad input throws `invalid_argument`.
 */
export async function readMorphology(
  given: readonly Pick<InputFile, 'name' | 'path'>[],
  options: ReadOptions,
): Promise<Content & { flaws: Flaw[] }> {
  const all = await expandFiles(given, options.scratch, options.limits);
  if (all.length === 0) throw invalid(`There is no file. Give ${FORMATS}.`);
  const files: PeekedFile[] = [];
  for (const file of all) {
    if (all.length > 1 && isPaperwork(file)) continue;
    files.push({ ...file, head: await peekText(file, HEAD_BYTES) });
  }
  const flaws = new Flaws();
  const contextFor = (used: readonly InputFile[]): ReadContext => {
    const own = new Set(used);
    for (const file of files)
      if (!own.has(file)) flaws.add(FLAWS.skippedFile, file.name, 'skipped');
    return { ...options, flaws, onBytes: byteProgress('Reading', used, options.onProgress) };
  };
  const dictionary = findDictionary(files);
  const content = dictionary
    ? await readDictionary(dictionary, contextFor([dictionary.aff, dictionary.dic]))
    : await readForms(files, contextFor);
  if (!content) throw unrecognised(given[0].name, all, files);
  return { ...content, name: normalise(excerpt(content.name)) || 'input', flaws: flaws.list() };
}

async function readForms(
  files: readonly PeekedFile[],
  contextFor: (used: readonly InputFile[]) => ReadContext,
): Promise<Content | undefined> {
  const treebanks = files.filter(({ head }) => isTreebank(head));
  const kind = treebanks.length > 0 ? MorphologyKind.TREEBANK : MorphologyKind.FORM_LIST;
  const texts = files.filter(({ head }) => files.length === 1 || !head.includes('\0'));
  const used = kind === MorphologyKind.TREEBANK ? treebanks : texts;
  const context = contextFor(used);
  const table = new FormTable(context);
  let first: InputFile | undefined;
  for (const file of used) {
    if (kind === MorphologyKind.TREEBANK) await readTreebank(file, table, context);
    else if (!(await readFormList(file, table, context))) {
      context.flaws.add(FLAWS.skippedFile, file.name, 'skipped');
      continue;
    }
    first ??= file;
  }
  if (!first) return undefined;
  if (table.size === 0) {
    throw unreadableAt({ file: first.name, line: 1 }, 'No row has a form and its lemma.');
  }
  // Files from a folder or an archive go by its name.
  return { name: first.name.split('/')[0], kind, entryCount: table.size, pieces: table.pieces() };
}

function unrecognised(
  source: string,
  all: readonly InputFile[],
  [file]: readonly PeekedFile[],
): Error {
  if (all.some(({ name }) => /\/(xl\/workbook|content)\.xml$/.test(name))) {
    return invalid(`${source} is an office document. Save its table as CSV, and add that.`);
  }
  if (all.length > 1) return invalid(`None of the ${all.length} files is ${FORMATS}.`);
  const advice = 'A list has a form and its lemma in each row, best under the header: form, lemma.';
  const isEmpty = file.size <= HEAD_BYTES && file.head.trim() === '';
  const cause = isEmpty ? 'The file is empty.' : `This is not ${FORMATS}. ${advice}`;
  return unreadableAt({ file: file.name, line: 1 }, cause);
}
