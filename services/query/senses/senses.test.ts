import { Word } from '@proto/query/v1/sense';
import { Match } from '@proto/query/v1/summary';
import { stepsOf } from '../graph/relations/named-steps';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { lemmatisers, snapshotOf, synset } from '../testing/wordnets';
import { candidatesOf } from './candidates';
import { MultiwordFinder } from './multiwords';
import { profileOf } from './profiles';
import { nameSense, resolveSense } from './sense-names';

const pacer = new Pacer();
let snapshot: Snapshot;
beforeAll(async () => {
  snapshot = await snapshotOf([
    synset(10, ['saw:2:0:saw%1:06:00::'], { ili: 'eng-30-00007846-n', links: ['hypernym 20'] }),
    synset(20, ['saw:1', 'proverb'], { ili: 'twice', sourceId: 'a' }),
    synset(30, ['saw:1:1'], { pos: 'v', ili: 'twice', sourceId: 'A' }),
    synset(40, ['see:1:99'], { pos: 'v' }),
    synset(50, ['turn off', 'turn a blind eye'], { pos: 'v' }),
    synset(60, ["o'clock", 'ice cream', "bull's eye", 'mother-in-law']),
    synset(70, ['כֶּלֶב'], { wordnet: 'he', ili: 'i35562' }),
  ]);
});

const finderOf = async (wordnet: string) =>
  MultiwordFinder.open(await lemmatisers.open(snapshot, wordnet, pacer), pacer);

describe('candidates', () => {
  it.each([
    [{ form: 'Saw' }, Match.EXACT, [20, 10, 40, 30]],
    [{ form: 'saw', pos: 'v', lemmas: ['saw'] }, Match.EXACT, [30]],
    [{ form: 'saw', pos: 'v', lemmas: ['saw'], allLemmas: true }, Match.EXACT, [30, 40]],
    [{ form: 'saws', pos: 'n', lemmas: ['unknown'] }, Match.BASE_FORM, [20, 10]],
    [{ form: 'o’clock' }, Match.NEAR_SPELLING, [60]],
    [{ form: 'ice-creams' }, Match.NEAR_SPELLING, [60]],
    [{ form: 'כלב', wordnet: 'he' }, Match.WITHOUT_MARKS, [70]],
    [{ form: 'כלב' }, Match.UNSPECIFIED, []],
    [{ form: 'constructor' }, Match.UNSPECIFIED, []],
  ])('of %j', async ({ wordnet = 'en', allLemmas = false, ...word }, match, ids) => {
    const list = candidatesOf(await finderOf(wordnet), Word.fromPartial(word), allLemmas);
    expect([list.match, list.candidates.map(({ synsetId }) => synsetId)]).toEqual([match, ids]);
  });
});

it.each([
  ['She turned the light off', { 'turn off': [1, 4] }],
  ['Turns a blind eye off', { 'turn a blind eye': [0, 1, 2, 3] }],
  ['Turner off', {}],
  ['turned the offer', {}],
  ['two bull ’s eyes', { "bull's eye": [1, 2, 3] }],
  ['two bull’s eyes', { "bull's eye": [1, 2] }],
  ['mothers - in - law', { 'mother-in-law': [0, 1, 2, 3, 4] }],
  ['dry-ice cream', {}],
])('finds the multiwords of %j, with a gap of two at most', async (text, expected) => {
  const words = text.split(' ').map((form) => Word.fromPartial({ form }));
  const found = await (await finderOf('en')).find(words, 2, pacer);
  expect(Object.fromEntries(found.map(({ word, positions }) => [word, positions]))).toEqual(
    expected,
  );
});

describe('the names of senses', () => {
  const resolve = (name: string, word = '') =>
    resolveSense(snapshot, { wordnet: 'en', name, word }, pacer);

  it.each([
    [10, 11, 'saw%1:06:00::'],
    [10, 0, 'eng-30-00007846-n'],
    [20, 22, 'twice'],
    [30, 31, 'A'],
    [40, 41, 'hydra-40'],
  ])('lead back to synset %d and literal %d', async (synsetId, literalId, expected) => {
    const { name, word } = await nameSense(snapshot, { synsetId, literalId }, pacer);
    expect([name, await resolve(name, word)]).toEqual([expected, { synsetId, literalId }]);
  });

  it('are read in any spelling, and only in their own wordnet', async () => {
    expect(await resolve('i35562', 'SAW')).toEqual({ synsetId: 10, literalId: 11 });
    for (const name of ['hydra-70', 'saw%9', '']) expect((await resolve(name)).synsetId).toBe(0);
    expect((await nameSense(snapshot, { synsetId: 99, literalId: 0 }, pacer)).name).toBe('');
  });
});

it('profiles a synset with its neighbours in both directions', async () => {
  const ili = await stepsOf(snapshot, 'ili', false, pacer);
  expect([10, 20].map((id) => profileOf(snapshot, ili, snapshot.nodeOf(id)))).toMatchObject([
    { equivalents: [70], neighbours: [{ relation: 'hypernym', synsetIds: [20] }] },
    { words: ['saw', 'proverb'], neighbours: [{ relation: 'hyponym', synsetIds: [10] }] },
  ]);
});
