import { NameKind } from '@proto/lexicon/v1/model';
import { Pacer } from './pacer';
import { resolveSense } from './senses/sense-names';
import { evaluator, snapshotOf, synset } from './testing/wordnets';
import { synsetView } from './views/synset-view';

const pacer = new Pacer();
const retiredNames = [{ kind: NameKind.ILI, name: 'i46593' }];
const MERGED = [
  synset(10, ['cat'], { ili: 'own', retiredNames }),
  synset(20, ['писана'], { wordnet: 'bg', ili: 'eng-30-02121620-n' }),
  synset(30, ['котка'], { wordnet: 'bg', ili: 'own' }),
];

async function answers(synsets) {
  const snapshot = await snapshotOf(synsets);
  const name = { wordnet: 'en', name: 'ENG30-02121620-n', word: '' };
  return {
    equivalents: async (id: number) =>
      (await synsetView(snapshot, id, pacer)).equivalents.map((each) => each.id),
    matches: async (formula: string) =>
      [...(await evaluator.select(snapshot, formula)).nodes()]
        .map((node) => snapshot.idOf(node))
        .sort(),
    named: (await resolveSense(snapshot, name, pacer)).synsetId,
  };
}

it('leads from a retired ILI to the survivor, in views, formulas and sense names', async () => {
  const { equivalents, matches, named } = await answers(MERGED);
  expect(await equivalents(20)).toEqual([10]);
  expect(await equivalents(10)).toEqual([30, 20]);
  expect(await matches("ili('i46593')")).toEqual([10, 20]);
  expect(await matches("<ili><literal>word('писана')")).toEqual([10]);
  expect(named).toBe(10);
});

it('yields to a synset of that wordnet that goes by the ILI', async () => {
  const { equivalents, named } = await answers([
    ...MERGED,
    synset(40, ['puss'], { ili: 'i46593' }),
  ]);
  expect(await equivalents(20)).toEqual([40]);
  expect(await equivalents(10)).toEqual([30]);
  expect(named).toBe(40);
});
