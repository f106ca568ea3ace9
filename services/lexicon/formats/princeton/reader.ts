import path from 'node:path';
import { type InputFile, type Place, unreadableAt } from '@libs/platform/files/input-file';
import { forEachLine, peekText } from '@libs/platform/files/text';
import { extraText } from '../extra';
import type { ReadContext, WordnetReader } from '../reading/context';
import { FLAWS } from '../reading/flaw-kinds';
import { offsetKey } from '../reading/ili-map';
import type { ReadWordnet, WordnetHead } from '../wordnet-data';
import { PrincetonDatabase, frameId } from './database';
import { Fields } from './fields';
import { Indexes } from './indexes';
import { FRAMES } from './tables';

/** The kinds of file, in the order in which they are read. */
const KINDS = {
  data: /^[ \t]*\d{8}\s+\d\d\s+[nvasr]\s+[\da-f]{2}\s/im,
  index: /^[ \t]*\S+ +[nvar] +\d+ +\d+ (.* )?\d{8}\s*$/m,
  sense: /^[ \t]*\S+%[1-5]:\d\d:\d\d:\S* +\d{8} +\d+ +\d+\s*$/m,
};
/** Exception lists are two words a line, so only their names tell them from other lists. */
const EXCEPTIONS = /(?:^|\/)(noun|verb|adj|adv)\.exc$/;
/** Skipping a data file that is damaged at its start would drop a whole part of speech. */
const DATA_NAME = /(?:^|\/)data\.(noun|verb|adj|adv)$/;
const EXCEPTION_TYPES: Readonly<Record<string, string>> = {
  noun: 'n',
  verb: 'v',
  adj: 'a',
  adv: 'r',
};

/** The licence at the top of each file has numbered, indented lines. */
const NOTICE = /^\s+\d{1,3}(\s|$)(?!\s*[nvar] +\d+ +\d+ )/;

/** For each data file of WordNet 3.0 as Princeton published it, `fingerprint` of its offsets. */
const WORDNET_30: Readonly<Record<string, number>> = {
  n: -1220535409,
  v: -1918030105,
  a: -1658414081,
  b: 917235295,
};

type Kind = keyof typeof KINDS | 'exceptions';

function kindOf(head: string, file: InputFile): Kind | undefined {
  if (EXCEPTIONS.test(file.name)) return 'exceptions';
  const first = head.split('\n').find((line) => !isComment(line)) ?? '';
  const kind = (['data', 'index', 'sense'] as const).find((one) => KINDS[one].test(first));
  return kind ?? (DATA_NAME.test(file.name) ? 'data' : undefined);
}

function isComment(line: string): boolean {
  return line < '$' && (/^\s*(#|$)/.test(line) || NOTICE.test(line));
}

/** Princeton's database files. Those in one folder are one wordnet. */
export const princetonReader: WordnetReader = {
  recognises: (head, file) => kindOf(head, file) !== undefined,

  async read(files, context) {
    const folders = new Map<string, InputFile[]>();
    for (const file of files) {
      const folder = path.posix.dirname(file.name);
      folders.set(folder, [...(folders.get(folder) ?? []), file]);
    }
    const wordnets: ReadWordnet[] = [];
    for (const own of folders.values()) {
      const wordnet = await readFolder(own, context);
      if (wordnet) wordnets.push(wordnet);
    }
    if (wordnets.length > 0) return wordnets;
    const cause = 'This is an index. Import the whole folder, with data.noun and its like.';
    throw unreadableAt({ file: files[0].name, line: 1 }, cause);
  },
};

async function readFolder(
  files: readonly InputFile[],
  context: ReadContext,
): Promise<ReadWordnet | undefined> {
  const heads: string[] = [];
  for (const file of files) heads.push(await peekText(file, 2 ** 13));
  const kinds = files.map((file, at) => kindOf(heads[at], file));
  if (!kinds.includes('data')) return undefined;
  const empty = files.find(({ size }, at) => size === 0 && kinds[at] === 'data');
  if (empty) throw unreadableAt({ file: empty.name, line: 1 }, 'The file is empty.');

  async function eachLine(kind: Kind, visit: (text: string, place: Place) => void): Promise<void> {
    for (const file of files.filter((_, at) => kinds[at] === kind)) {
      await forEachLine(file, context, (text, line) => {
        if (!isComment(text)) visit(text, { file: file.name, line });
      });
    }
  }

  const database = new PrincetonDatabase(context);
  await eachLine('data', (text, place) => database.addLine(new Fields(text, place)));
  database.sort();
  const indexes = new Indexes(database, context);
  await eachLine('index', (text, place) => indexes.addIndexLine(new Fields(text, place)));
  await eachLine('sense', (text, place) => indexes.addSenseLine(new Fields(text, place)));
  await eachLine('exceptions', (text, place) => {
    indexes.addExceptionLine(text, EXCEPTION_TYPES[EXCEPTIONS.exec(place.file)?.[1] ?? ''], place);
  });
  indexes.fillIn();

  assignIlis(database, context);
  return database.builder.finish(headOf(heads[kinds.indexOf('data')]), database);
}

function assignIlis({ builder, numbers }: PrincetonDatabase, { iliMap, flaws }: ReadContext): void {
  const { synsets, places } = builder;
  const fingerprints = new Map<string, number>();
  synsets.forEach(({ pos }, at) => {
    fingerprints.set(pos, fingerprint(fingerprints.get(pos) ?? 0, numbers.at(at) >> 2));
  });
  const published = [...fingerprints].every(([pos, found]) => found === WORDNET_30[pos]);
  synsets.forEach((synset, at) => {
    const key = offsetKey(synset.sourceId.slice(0, 8), synset.pos);
    synset.ili = published ? `eng-30-${key}` : (iliMap?.get(key) ?? '');
    if (synset.ili !== '') return;
    flaws.add(iliMap ? FLAWS.unmapped : FLAWS.otherVersion, places[at], synset.sourceId);
  });
}

function fingerprint(soFar: number, offset: number): number {
  return (Math.imul(soFar, 31) + offset) | 0;
}

function headOf(dataFileStart: string): WordnetHead {
  const version = /WordNet (\d[\d.]*) Copyright/.exec(dataFileStart)?.[1];
  const notice = dataFileStart.split('\n').filter((line) => NOTICE.test(line));
  const rights = notice.map((line) => line.replace(NOTICE, '').trim()).join(' ');
  const attributes = {
    ...(version && { version }),
    ...(rights && { 'dc:rights': rights.replace(/\s+/g, ' ').trim() }),
  };
  const children = FRAMES.map((subcategorizationFrame, at) => ({
    name: 'SyntacticBehaviour',
    attributes: { id: frameId(at + 1), subcategorizationFrame },
  }));
  return {
    id: 'en',
    language: 'en',
    label: version ? `Princeton WordNet ${version}` : 'WordNet',
    licence: version ? `WordNet ${version} licence` : '',
    extra: extraText({ lmf: { attributes: version || rights ? attributes : undefined, children } }),
  };
}
