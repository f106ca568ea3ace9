import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { NoteKind, type Synset } from '@proto/lexicon/v1/model';
import { ciliOf, iliKey, pwn30Folder } from '@libs/wordnet/cili';
import { sharedData } from '../../../tests/support/shared-data';
import { randomWordnet } from './testing/random-wordnets';
import {
  expectSameData,
  readPath,
  roundTrip,
  scratch,
  storeOf,
  wordsOf,
} from './testing/round-trip';
import { expectValidLmf } from './testing/valid-lmf';
import { writeWordnet } from './write-wordnet';

function measure(synsets: readonly Synset[]) {
  const sum = (count: (synset: Synset) => number | boolean) =>
    synsets.reduce((total, synset) => total + Number(count(synset)), 0);
  return {
    synsets: synsets.length,
    literals: sum(({ literals }) => literals.length),
    definitions: sum(({ definitions }) => definitions.length),
    examples: sum(({ notes }) => notes.filter(({ kind }) => kind === NoteKind.USAGE).length),
    gaps: sum(({ gap }) => gap),
    forms: sum(({ literals }) => literals.flatMap(({ forms }) => forms).length),
    inPwn30: sum(({ ili }) => iliKey(ili).startsWith('eng-30-') && ciliOf(ili) !== undefined),
    withHypernym: sum(({ links }) => links.some(({ relation }) => relation === 'hypernym')),
    bcs1: sum(({ bcs }) => bcs === '1'),
    dangling: sum(({ danglingLinks }) => danglingLinks.length),
  };
}

const FILES: [string, string, Partial<ReturnType<typeof measure>>][] = [
  ['omw-tab/bul', 'tab', { synsets: 4959, literals: 8936, definitions: 4969, examples: 14473 }],
  ['omw-tab/heb', 'tab', { synsets: 5448, literals: 6543, gaps: 329 }],
  ['omw-tab/arb', 'tab', { synsets: 9916, literals: 37335, forms: 17631 }],
  ['omw-tab/cow', 'tab', { synsets: 42300, literals: 79797 }],
  ['omw-tab/dan', 'tab', { synsets: 4476, literals: 5859 }],
  ['wn-lmf/abui', 'lmf', { synsets: 1475, literals: 3606, inPwn30: 1474 }],
  [
    'wn-lmf/oewn-2021-parts/wn-noun.feeling.xml',
    'lmf',
    { synsets: 432, literals: 821, withHypernym: 388, inPwn30: 428 },
  ],
  ['wn-lmf/oewn-2021-parts', 'lmf', { synsets: 778 }],
  [
    'visdic/base-concepts-en',
    'visdic',
    { synsets: 4689, literals: 11171, withHypernym: 4111, bcs1: 1218, dangling: 6829, inPwn30: 0 },
  ],
  ['visdic/venda', 'visdic', { synsets: 1230, definitions: 1230 - 864 }],
];

async function expectRoundTrips(at: string, format: string, options = {}) {
  const language = format === 'visdic' ? 'en' : undefined;
  const { wordnets } = await readPath(at, { language, ...options });
  for (const wordnet of wordnets) {
    for (const target of new Set([format, 'lmf'])) {
      const back = await roundTrip(wordnet, target);
      expectSameData(back.wordnet, wordnet, target === 'tab' ? 'any' : 'same');
      if (target === 'lmf') expectValidLmf(back.file);
      else expect(back.warnings).toEqual([]);
    }
  }
  return wordnets;
}

test.each(FILES)(
  '%s has its counts, and comes back from %s and WN-LMF',
  async (name, format, counts) => {
    const [wordnet] = await expectRoundTrips(sharedData(name), format);
    expect(measure(wordnet.synsets)).toMatchObject(counts);
    const words = wordnet.synsets.flatMap(wordsOf);
    expect(words.filter((word) => word !== word.normalize())).toEqual([]);
    if (name.endsWith('cow')) expect(words.some((word) => word.includes('+'))).toBe(true);
  },
);

const samples = (folder: string, ending: string) =>
  readdirSync(sharedData(folder))
    .filter((name) => name.endsWith(ending))
    .map((name) => [`${folder}/${name}`, ending === '.tab' ? 'tab' : 'lmf']);

test.each([
  ...samples('wn-lmf/goodmami-wn', '.xml'),
  ...samples('wn-lmf/schemas', '.xml'),
  ...samples('omw-tab/format-samples', '.tab'),
])('%s comes back from %s, with the extensions whose base is stored', async (name, format) => {
  const base = await readPath(sharedData('wn-lmf/goodmami-wn/mini-lmf-1.0.xml'));
  const wordnets = await expectRoundTrips(sharedData(name), format, {
    stored: storeOf(base.wordnet),
  });
  if (/mini-lmf-1\.[14]/.test(name)) expect(wordnets[1].id).toMatch(/ext/);
});

test.each(['E101-0', 'E101-1', 'E101-2', 'E101-3', 'W305-0', 'W306-0'])(
  '%s.xml reports that code',
  async (name) => {
    const { counts } = await readPath(sharedData(`wn-lmf/goodmami-wn/${name}.xml`));
    expect(counts[name.slice(0, 4)]).toBeGreaterThan(0);
  },
);

test('a CILI map joins WordNet 2.0 ids to WordNet 3.0', async () => {
  const iliMap = { name: 'map', path: sharedData('cili/older-wn-mappings/ili-map-pwn20.tab') };
  const [{ synsets }] = await expectRoundTrips(sharedData('visdic/base-concepts-en'), 'visdic', {
    iliMap,
  });
  expect(iliKey(synsets.find((synset) => wordsOf(synset)[0] === 'person')?.ili ?? '')).toBe(
    'eng-30-00007846-n',
  );
  expect(measure(synsets).inPwn30).toBeGreaterThan(4600);
});

test('WordNet 3.0 comes back from valid WN-LMF', async () => {
  const [wordnet] = await expectRoundTrips(pwn30Folder(), 'lmf');
  expect(wordnet.synsets).toHaveLength(117_659);
}, 600_000);

test('the WN-LMF of any wordnet is valid', async () => {
  const files: string[] = [];
  for (const wordnet of fc.sample(randomWordnet, 300)) {
    files.push(scratch.newPath());
    await writeWordnet(wordnet, 'lmf', files.at(-1));
  }
  expectValidLmf(...files);
});
