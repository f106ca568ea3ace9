import { HydraError } from '@libs/platform/errors';
import { expandFiles } from '@libs/platform/files/archives';
import { Flaws } from '@libs/platform/files/flaws';
import { type InputFile, unreadableAt } from '@libs/platform/files/input-file';
import { byteProgress } from '@libs/platform/files/progress';
import { peekText } from '@libs/platform/files/text';
import { withScratchFolder } from '@libs/platform/rpc/transfer';
import { chooserReader } from './chooser/reader';
import { conlluReader } from './conllu/reader';
import type { CorpusHeader, CorpusReading, ReadOptions } from './corpus-file';
import { jsonLinesReader } from './jsonl/reader';
import { FLAWS } from './reading/flaw-kinds';
import type { CorpusReader, ReadDocument } from './reading/reader';
import { tidy } from './reading/tidy';
import { semcorReader } from './semcor/reader';
import { textReader } from './text/reader';
import { wsdReader } from './wsd/reader';

/** The first that recognises a file reads it. */
const READERS: readonly CorpusReader[] = [
  jsonLinesReader,
  semcorReader,
  wsdReader,
  chooserReader,
  conlluReader,
  textReader,
];
const FORMATS = 'plain text, CoNLL-U, cupt, SemCor, WSD evaluation XML, Chooser XML or JSON Lines';

/** Files that come with a corpus and that nobody expects to be imported. */
const PAPERWORK = /(^|\/)(readme|licen[cs]e|copying|citation|changelog|install)([._-][^/]*)?$/i;
/** An id, then a sense key or an ILI. */
const KEY_LINE = /^\s*(#.*\s+)*\S+[ \t]+(\S+%\d:|eng-?\d\d-\d{8}|i\d+\s)/i;

interface Recognised {
  readonly file: InputFile;
  readonly reader: CorpusReader;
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
    const sources = await choose(await expandFiles(data, scratch, limits), keyFiles, flaws);
    format = [...new Set(sources.map(({ reader }) => reader.format))].join(', ');
    const files = sources.map(({ file }) => file);
    const onBytes = byteProgress('Reading', files, ({ fraction }) => options.onProgress(fraction));
    const encoding = options.encoding || undefined;
    const context = { language, limits, encoding, onBytes, flaws, header, keyFiles };
    let empty = true;
    for (const { file, reader } of sources) {
      for await (const document of reader.read(file, context)) {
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
async function choose(
  files: readonly InputFile[],
  keyFiles: InputFile[],
  flaws: Flaws,
): Promise<Recognised[]> {
  const recognised: Recognised[] = [];
  const keyLike = new Set<InputFile>();
  for (const file of files) {
    const head = await peekText(file);
    const reader = READERS.find((candidate) => candidate.recognises(head));
    if (files.length > 1 && reader === textReader && PAPERWORK.test(file.name)) continue;
    if (reader) recognised.push({ file, reader });
    else flaws.add(FLAWS.skippedFile, file.name, 'skipped');
    if (/\.key(\.txt)?$/i.test(file.name) || KEY_LINE.test(head.slice(0, 1000))) keyLike.add(file);
  }
  if (recognised.length === 0) {
    throw files.length === 1
      ? unreadableAt({ file: files[0].name, line: 1 }, `This is not ${FORMATS}.`)
      : new HydraError('invalid_argument', `None of the ${files.length} files is ${FORMATS}.`);
  }
  const annotated = recognised.filter(({ reader }) => reader !== textReader);
  const takesKeys = annotated.some(({ reader }) => reader === wsdReader);
  const named = keyFiles.length > 0;
  if (named && !takesKeys) {
    throw HydraError.explained('invalid_argument', {
      message: `--gold: ${recognised[0].file.name} is not WSD evaluation XML, so it takes no key file.`,
      reason: 'key_file_unwanted',
      values: { file: recognised[0].file.name },
    });
  }
  for (const file of keyFiles)
    if ((await peekText(file)).trim() === '') flaws.add(FLAWS.noKeys, file.name, 'empty');
  if (annotated.length === 0) return recognised;
  for (const { file, reader } of recognised) {
    if (reader !== textReader) continue;
    if (!takesKeys || !keyLike.has(file)) flaws.add(FLAWS.textBeside, file.name, 'skipped');
    else if (!named) keyFiles.push(file);
  }
  return annotated;
}
