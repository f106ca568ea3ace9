import { HydraError } from '@libs/platform/errors';
import { expandFiles } from '@libs/platform/files/archives';
import { Flaws } from '@libs/platform/files/flaws';
import { type FileFormat, loadReaders, readLabels } from '@libs/platform/files/formats';
import { type InputFile, unreadableAt } from '@libs/platform/files/input-file';
import { byteProgress } from '@libs/platform/files/progress';
import { peekText } from '@libs/platform/files/text';
import { withScratchFolder } from '@libs/platform/rpc/transfer';
import type { CorpusHeader, CorpusReading, ReadOptions } from './corpus-file';
import { CORPUS_FORMATS, PLAIN_TEXT } from './formats';
import { FLAWS } from './reading/flaw-kinds';
import type { CorpusReader, ReadDocument } from './reading/reader';
import { tidy } from './reading/tidy';

/** Files that come with a corpus and that nobody expects to be imported. */
const PAPERWORK = /(^|\/)(readme|licen[cs]e|copying|citation|changelog|install)([._-][^/]*)?$/i;
/** An id, then a sense key or an ILI. */
const KEY_LINE = /^\s*(#.*\s+)*\S+[ \t]+(\S+%\d:|eng-?\d\d-\d{8}|i\d+\s)/i;

interface Recognised {
  readonly file: InputFile;
  readonly format: FileFormat;
  readonly reader: CorpusReader;
}

/** A file's own name, less the extensions of formats and of compression. */
function documentNameOf({ name }: InputFile): string {
  const extensions = ['.gz', ...CORPUS_FORMATS.flatMap(({ reads }) => reads?.extensions ?? [])];
  const base = name.slice(name.lastIndexOf('/') + 1);
  const parts = base.split('.');
  while (parts.length > 1 && extensions.includes(`.${parts.at(-1)?.toLowerCase()}`)) parts.pop();
  return parts.join('.') || base;
}

/**
 * Reads the files, which may be packed, as the documents are asked for. Bad input throws
 * `invalid_argument` from there, with the file and the line.
 */
export function readCorpus(options: ReadOptions): Promise<CorpusReading> {
  const { language, limits } = options;
  const flaws = new Flaws();
  const header: CorpusHeader = {};
  let format = '';

  async function* read(scratch: string): AsyncGenerator<ReadDocument> {
    const data = options.files.filter(({ purpose }) => purpose !== 'gold');
    const gold = options.files.filter(({ purpose }) => purpose === 'gold');
    const keyFiles = await expandFiles(gold, scratch, limits);
    const sources = await chooseSources(await expandFiles(data, scratch, limits), keyFiles, flaws);
    format = [...new Set(sources.map((source) => source.format.name))].join(', ');
    const files = sources.map(({ file }) => file);
    const onBytes = byteProgress('Reading', files, ({ fraction }) => options.onProgress(fraction));
    const encoding = options.encoding || undefined;
    const context = { language, limits, encoding, onBytes, flaws, header, keyFiles };
    let empty = true;
    for (const { file, reader } of sources) {
      const documentName = documentNameOf(file);
      for await (const document of reader.read(file, { ...context, documentName })) {
        tidy(document, file.name, flaws, limits);
        if (document.sentences.length === 0) continue;
        empty = false;
        yield document;
      }
    }
    if (empty) throw unreadableAt({ file: files[0].name, line: 1 }, 'The file holds no text.');
  }

  return Promise.resolve({
    documents: withScratchFolder(read),
    header,
    get format() {
      return format;
    },
    get flaws() {
      return flaws.list();
    },
  });
}

/**
 * The files to read. Anything passes for plain text, so beside annotated files it is taken for their
 * paperwork. Key files that lie beside WSD data are added to `keyFiles`, unless some were named.
 */
async function chooseSources(
  files: readonly InputFile[],
  keyFiles: InputFile[],
  flaws: Flaws,
): Promise<Recognised[]> {
  const readers = await loadReaders(CORPUS_FORMATS);
  const recognised: Recognised[] = [];
  const keyLike = new Set<InputFile>();
  for (const file of files) {
    const head = await peekText(file);
    const found = readers.find(({ reader }) => reader.recognises(head));
    if (files.length > 1 && found?.format.name === PLAIN_TEXT && PAPERWORK.test(file.name))
      continue;
    if (found) recognised.push({ file, ...found });
    else flaws.add(FLAWS.skippedFile, file.name, 'skipped');
    if (/\.key(\.txt)?$/i.test(file.name) || KEY_LINE.test(head.slice(0, 1000))) keyLike.add(file);
  }
  if (recognised.length === 0) {
    const formats = readLabels(CORPUS_FORMATS);
    throw files.length === 1
      ? unreadableAt({ file: files[0].name, line: 1 }, `This is not ${formats}.`)
      : new HydraError('invalid_argument', `None of the ${files.length} files is ${formats}.`);
  }
  const annotated = recognised.filter(({ format }) => format.name !== PLAIN_TEXT);
  const takesKeys = annotated.some(({ format }) => format.reads?.options?.includes('gold'));
  const named = keyFiles.length > 0;
  if (named && !takesKeys) {
    const formats = readLabels(CORPUS_FORMATS, 'gold');
    throw HydraError.explained('invalid_argument', {
      message: `--gold: ${recognised[0].file.name} is not ${formats}, so it takes no key file.`,
      reason: 'key_file_unwanted',
      values: { file: recognised[0].file.name, formats },
    });
  }
  for (const file of keyFiles)
    if ((await peekText(file)).trim() === '') flaws.add(FLAWS.noKeys, file.name, 'empty');
  if (annotated.length === 0) return recognised;
  for (const { file, format } of recognised) {
    if (format.name !== PLAIN_TEXT) continue;
    if (!takesKeys || !keyLike.has(file)) flaws.add(FLAWS.textBeside, file.name, 'skipped');
    else if (!named) keyFiles.push(file);
  }
  return annotated;
}
