import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { Flaw } from '@proto/files/v1/files';
import type { Note, Synset } from '@proto/lexicon/v1/model';
import { scratchFiles } from '@libs/platform/files/testing/scratch-files';
import { readSettings } from '@libs/platform/settings';
import { compareText } from '@libs/wordnet/text';
import { readWordnets } from '../read-wordnets';
import { type ReadOptions, type StoredWordnets, type WordnetData, unpacked } from '../wordnet-data';
import { writeWordnet } from '../write-wordnet';

export const scratch = scratchFiles();
const limits = readSettings({}, {});

export function storeOf(...wordnets: WordnetData[]): StoredWordnets {
  return {
    relations: wordnets.flatMap(({ relations }) => relations),
    wordnets,
    synsets: async (id) => wordnets.find((wordnet) => wordnet.id === id)?.synsets ?? [],
  };
}

async function readFiles(files: { name: string; path: string }[], options: Partial<ReadOptions>) {
  const all = { scratch: scratch.folder, limits, stored: storeOf(), ...options };
  const { wordnets: packed, flaws } = await readWordnets(files, all);
  const wordnets = packed.map(unpacked);
  const counts = Object.fromEntries(flaws.map(({ code, count }) => [code, count]));
  return { wordnets, wordnet: wordnets[0], synsets: wordnets[0].synsets, flaws, counts };
}

/** Imports one file's content, or several by name. */
export function read(
  content: string | Buffer | Record<string, string>,
  options: Partial<ReadOptions> = {},
) {
  const single = typeof content === 'string' || Buffer.isBuffer(content);
  const entries = single ? [['sample', content] as const] : Object.entries(content);
  return readFiles(
    entries.map(([name, text]) => scratch.file(text, name)),
    options,
  );
}

/** Imports a file or a folder. */
export function readPath(at: string, options: Partial<ReadOptions> = {}) {
  const paths = statSync(at).isDirectory()
    ? readdirSync(at).map((name) => path.join(at, name))
    : [at];
  return readFiles(
    paths.map((file) => ({ name: path.basename(file), path: file })),
    options,
  );
}

export function fixture(name: string) {
  return readFileSync(path.join(__dirname, '..', 'fixtures', name), 'utf8');
}

/** Exports, and imports the result into an empty store. */
export async function roundTrip(wordnet: WordnetData, format: string) {
  const file = scratch.newPath();
  const { warnings } = await writeWordnet(wordnet, format, file);
  return { ...(await readPath(file)), warnings, file, text: () => readFileSync(file, 'utf8') };
}

export const wordsOf = ({ literals }: Synset) => literals.map(({ word }) => word);

/** Each link as `source relation target`, with synsets by source id and literals by word. */
export function linksOf(synsets: readonly Synset[]) {
  const names = new Map<number | string, string>();
  for (const { id, sourceId, literals } of synsets) {
    names.set(id, sourceId);
    for (const literal of literals) names.set(literal.id, literal.word);
  }
  return synsets
    .flatMap(({ links, danglingLinks }) => [...links, ...danglingLinks])
    .map(
      ({ source, relation, target }) =>
        `${names.get(source)} ${relation} ${names.get(target) ?? `?${target}`}`,
    )
    .sort();
}

function sortedJson(text: string) {
  const sorted = (_: string, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b)))
      : value;
  return text && JSON.stringify(JSON.parse(text), sorted);
}

/** A line for each synset, with all that it holds but object ids and the order of links and keys. */
function linesOf(synsets: readonly Synset[]) {
  const names = new Map<unknown, string>();
  synsets.forEach((synset, at) => {
    [synset, ...synset.literals].forEach(({ id, notes }, part) => {
      names.set(id, `${at}.${part}`);
      notes.forEach((note, index) => names.set(note.id, `${at}.${part}.${index}`));
    });
  });
  const note = ({ kind, text, extra }: Note) => [kind, text, sortedJson(extra)];
  const withExtra = <T extends { extra: string }>(part: T) => ({
    ...part,
    extra: sortedJson(part.extra),
  });
  return synsets.map((synset) =>
    JSON.stringify({
      ...withExtra(synset),
      id: 0,
      wordnet: '',
      definitions: synset.definitions.map(withExtra),
      notes: synset.notes.map(note),
      literals: synset.literals.map((literal) => ({
        ...withExtra(literal),
        id: 0,
        forms: literal.forms.map(withExtra),
        notes: literal.notes.map(note),
      })),
      danglingLinks: synset.danglingLinks.length,
      links: [...synset.links, ...synset.danglingLinks]
        .map(
          ({ source, relation, target, extra }) =>
            `${names.get(source)} ${relation} ${names.get(target) ?? target} ${sortedJson(extra)}`,
        )
        .sort(),
    }),
  );
}

/** Only a tab file may list its synsets in another order. */
export function expectSameData(
  got: WordnetData,
  wanted: WordnetData,
  order: 'same' | 'any' = 'same',
) {
  const [gotLines, wantedLines] = [got, wanted].map(({ synsets }) =>
    order === 'same' ? linesOf(synsets) : linesOf(synsets).sort(),
  );
  const differing = wantedLines.findIndex((line, at) => line !== gotLines[at]);
  if (differing >= 0) {
    expect(JSON.parse(gotLines[differing] ?? '{}')).toEqual(JSON.parse(wantedLines[differing]));
  }
  const [gotHead, wantedHead] = [got, wanted].map((wordnet) => {
    const { language, label, licence, extra, relations, synsets } = wordnet;
    const sorted = [...relations].sort((a, b) => compareText(a.name, b.name));
    return [language, label, licence, sortedJson(extra), sorted, synsets.length];
  });
  expect(gotHead).toEqual(wantedHead);
}

/** What a report says of the markup that was not understood, as `2 × <X> kept`. */
export function unreadIn(flaws: readonly Flaw[]) {
  return flaws
    .filter(({ code }) => code.endsWith('-markup'))
    .map(({ code, message, count }) => {
      const what = message.replace(/^The \w+ | is not understood.*/g, '');
      return `${count} × ${what} ${code === 'unknown-markup' ? 'kept' : 'left out'}`;
    })
    .sort();
}
