// The language here is made up, so nothing built in can help.
import { Word } from '@proto/query/v1/sense';
import { Pacer } from '../pacer';
import { candidatesOf } from '../senses/candidates';
import { MultiwordFinder } from '../senses/multiwords';
import { catalogOf, encode, graphOf, lemmatisers, synset } from '../testing/wordnets';

const pacer = new Pacer();
const NOUNS = 'balon dekor filam gurel hasit kolup lumet mirak nodul pavon rusel sotar'.split(' ');
const VERBS = 'brenu drisu flatu grovu klimu prasu'.split(' ');

function graphWith(usages: string[], nouns = NOUNS) {
  const words = [...nouns, ...VERBS];
  const synsets = words.map((word, at) =>
    synset(1000 * (at + 1), [word], {
      wordnet: 'xx',
      definition: '',
      pos: VERBS.includes(word) ? 'v' : 'n',
      usages: at === 0 ? usages : [],
    }),
  );
  return graphOf(synsets, catalogOf(['xx']));
}

async function listOf({ snapshot }, form: string, text: string[] = []) {
  const options = { learning: { fromRequest: true, untaughtBy: '' }, forms: text };
  const lemmatiser = await lemmatisers.open(snapshot, 'xx', pacer, options);
  const list = candidatesOf(
    await MultiwordFinder.open(lemmatiser, pacer),
    Word.fromPartial({ form }),
    true,
  );
  return { ...list, words: [...new Set(list.candidates.map(({ word }) => word))] };
}

const PLURALS = NOUNS.slice(1).map((noun) => `${noun}iski`);
const PASTS = VERBS.slice(1).map((verb) => `${verb.slice(0, -1)}olo`);

test.each([
  ['the wordnet’s examples', [...PLURALS, ...PASTS], []],
  ['the text itself', [], [...PLURALS, ...PASTS]],
])('endings are learnt from %s', async (_source, usages, text) => {
  const [bare, taught] = [await graphWith([]), await graphWith(usages)];
  for (const [form, word] of [
    ['Baloniski', 'balon'],
    ['brenolo', 'brenu'],
  ]) {
    expect((await listOf(bare, form)).words).toEqual([]);
    const [best] = (await listOf(taught, form, text)).candidates;
    expect(best).toMatchObject({ word, guess: true });
    expect(best.likelihood).toBeGreaterThan(0.5);
  }
});

test('a short ending is guessed before any is learnt, but not as likely', async () => {
  const [best] = (await listOf(await graphWith([]), 'balona')).candidates;
  expect(best).toMatchObject({ word: 'balon', guess: true });
  expect(best.likelihood).toBeLessThan(0.7);
});

test('a stem may change or lose a vowel, or double its last letter, before a known ending', async () => {
  const graph = await graphWith(PLURALS);
  for (const form of ['baleniski', 'balniski', 'balonniski']) {
    expect([form, (await listOf(graph, form)).words]).toEqual([form, ['balon']]);
  }
});

test('a form that no ending explains is learnt from its own synset’s example', async () => {
  expect((await listOf(await graphWith([]), 'balcetata')).words).toEqual([]);
  expect((await listOf(await graphWith(['dve balcetata letat']), 'balcetata')).words).toEqual([
    'balon',
  ]);
});

test('a start is learnt where words commonly take it', async () => {
  const graph = await graphWith(NOUNS.slice(1).map((noun) => `ha${noun}`));
  expect((await listOf(graph, 'habalon')).words).toEqual(['balon']);
  expect((await listOf(graph, 'zubalon')).words).toEqual([]);
});

test('a guess has three lemmas at most, and a literal comes before any', async () => {
  const alike = ['tarimo', 'tarima', 'tarime', 'tarimi', 'tarim'];
  const usages = NOUNS.map((noun) => `${noun}ul`);
  const graph = await graphWith(usages, [
    ...alike,
    ...['o', 'a', 'e', 'i'].flatMap((vowel) => NOUNS.map((noun) => noun + vowel)),
  ]);
  expect((await listOf(graph, 'tarimul')).words).toHaveLength(3);
  expect((await listOf(graph, 'tarima')).candidates[0]).toMatchObject({
    word: 'tarima',
    guess: false,
  });
});

test('a word that the wordnet lacks gets no sense, but a lemma by the same endings', async () => {
  const graph = await graphWith(PLURALS);
  expect(await listOf(graph, 'zebatoniski', ['zebaton'])).toMatchObject({
    words: [],
    missingLemma: 'zebaton',
  });
  expect(await listOf(graph, 'zebaton')).toMatchObject({ words: [], missingLemma: 'zebaton' });
});

test('a new literal is found under its forms at once, and a deleted one no more', async () => {
  const graph = await graphWith(PLURALS);
  expect((await listOf(graph, 'zebatoniski')).words).toEqual([]);
  await graph.apply({ revision: 2, records: [encode(synset(7, ['zebaton'], { wordnet: 'xx' }))] });
  expect((await listOf(graph, 'zebatoniski')).words).toEqual(['zebaton']);
  await graph.apply({ revision: 3, deletedIds: [7] });
  expect((await listOf(graph, 'zebatoniski')).words).toEqual([]);
});
