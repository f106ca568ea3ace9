import { HydraError } from '@libs/platform/errors';
import { expandFiles } from '@libs/platform/files/archives';
import { Flaws } from '@libs/platform/files/flaws';
import { loadReaders, readLabels } from '@libs/platform/files/formats';
import {
  excerpt,
  type InputFile,
  isPaperwork,
  unreadableAt,
} from '@libs/platform/files/input-file';
import { byteProgress } from '@libs/platform/files/progress';
import { peekText } from '@libs/platform/files/text';
import { rootName } from '@libs/platform/files/xml-reader';
import { canonicalLanguage } from '@libs/wordnet/text';
import { WORDNET_FORMATS } from './formats';
import type { WordnetReader } from './reading/context';
import { copyRelations } from './reading/copy-relations';
import { FLAWS } from './reading/flaw-kinds';
import { readIliMap } from './reading/ili-map';
import { UnreadMarkup } from './reading/unread';
import { type PackedWordnet, type ReadOptions, type ReadResult, unpacked } from './wordnet-data';

/**
 * Reads every wordnet in the files, which may be packed. Files in no known format are skipped, as
 * long as one is known. Bad input throws `invalid_argument`, with the file and the line.
 */
export async function readWordnets(
  given: readonly { readonly name: string; readonly path: string }[],
  options: ReadOptions,
): Promise<ReadResult> {
  checkOptions(options);
  const flaws = new Flaws();
  const files = await expandFiles(given, options.scratch, options.limits);
  const recognised = await recognise(files, flaws);
  const iliMap = options.iliMap && (await readIliMap(options.iliMap, options));
  const onBytes = byteProgress('Reading', [...recognised.values()].flat(), options.onProgress);
  const wordnets: PackedWordnet[] = [];
  const context = { ...options, iliMap, flaws, unread: new UnreadMarkup(flaws), onBytes };
  for (const [reader, own] of recognised) wordnets.push(...(await reader.read(own, context)));
  if (wordnets.length === 0) {
    const cause = flaws.list().find(({ code }) => code === FLAWS.missingBase.code);
    throw new HydraError(
      'invalid_argument',
      cause ? `${cause.examples[0]}. Import that first.` : `${given[0].name} holds no wordnet.`,
    );
  }
  settleNames(wordnets, options, given[0].name);
  if (options.relationsFrom) {
    const model = await options.stored.synsets(options.relationsFrom);
    for (const wordnet of wordnets) {
      const { synsets } = unpacked(wordnet);
      copyRelations(model, synsets);
      wordnet.synsets = synsets;
    }
  }
  return { wordnets, flaws: flaws.list() };
}

function checkOptions({ language, relationsFrom, stored }: ReadOptions): void {
  if (language && !canonicalLanguage(language)) {
    throw HydraError.explained('invalid_argument', {
      message: `--lang: "${excerpt(language)}" is not a language tag, such as bg or pt-BR.`,
      reason: 'language_invalid',
      values: { language: excerpt(language) },
    });
  }
  if (relationsFrom && !stored.wordnets.some(({ id }) => id === relationsFrom)) {
    throw HydraError.explained('not_found', {
      message: `--relations-from: there is no wordnet "${excerpt(relationsFrom)}".`,
      reason: 'relations_source_missing',
      values: { wordnet: excerpt(relationsFrom) },
    });
  }
}

async function recognise(
  files: readonly InputFile[],
  flaws: Flaws,
): Promise<Map<WordnetReader, InputFile[]>> {
  const readers = (await loadReaders(WORDNET_FORMATS)).map(({ reader }) => reader);
  const recognised = new Map<WordnetReader, InputFile[]>();
  let nearMiss: HydraError | undefined;
  for (const file of files) {
    const head = await peekText(file);
    const reader = readers.find((candidate) => candidate.recognises(head, file));
    if (reader) recognised.set(reader, [...(recognised.get(reader) ?? []), file]);
    else if (!isPaperwork(file)) {
      const cause = readers.map((other) => other.nearMiss?.(head)).find(Boolean);
      if (cause) nearMiss ??= unreadableAt({ file: file.name, line: 1 }, cause);
      flaws.add(FLAWS.skippedFile, file.name, cause ?? 'skipped');
    }
  }
  if (recognised.size > 0) return recognised;
  if (nearMiss) throw nearMiss;
  const formats = readLabels(WORDNET_FORMATS);
  if (files.length !== 1) {
    throw new HydraError('invalid_argument', `None of the ${files.length} files is ${formats}.`);
  }
  const root = rootName(await peekText(files[0]));
  const found = root ? ` It is XML that starts with <${excerpt(root)}>.` : '';
  const cause = files[0].size === 0 ? 'The file is empty.' : `This is not ${formats}.${found}`;
  throw unreadableAt({ file: files[0].name, line: 1 }, cause);
}

/** Settles languages, ids and labels. Among several wordnets, `--lang` only fills in. */
function settleNames(
  wordnets: readonly PackedWordnet[],
  options: ReadOptions,
  source: string,
): void {
  const given = canonicalLanguage(options.language ?? '');
  const taken = new Set<string>();
  for (const wordnet of wordnets) {
    const own = canonicalLanguage(wordnet.language);
    const language = wordnets.length === 1 ? (given ?? own) : (own ?? given);
    if (!language) {
      const fault = wordnet.language
        ? `"${excerpt(wordnet.language)}" is not a`
        : 'The file names no';
      throw HydraError.explained(
        'invalid_argument',
        {
          message: `${source}: ${fault} language. Name it with --lang, such as --lang bg.`,
          reason: 'language_missing',
          values: { file: source, language: excerpt(wordnet.language) },
        },
        { option: 'lang' },
      );
    }
    const stem = wordnet.id.match(/[a-z0-9][\w.-]*/gi)?.join('-') ?? language;
    let id = stem.slice(0, 36);
    for (let copy = 2; taken.has(id); copy++) id = `${stem.slice(0, 36)}-${copy}`;
    taken.add(id);
    Object.assign(wordnet, { id, language, label: wordnet.label || id });
  }
}
