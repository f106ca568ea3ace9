import { Trace } from '@proto/lexicon/v1/authorship';
import { NameKind, type Synset } from '@proto/lexicon/v1/model';
import fc from 'fast-check';
import { Authorship } from '../authorship/authorship';
import { Evaluator } from '../formulas/evaluator';
import { Graph } from '../graph/graph';
import { Pacer } from '../pacer';
import { figuresIn } from '../testing/figures';
import { catalogOf, encode, SETTINGS, snapshotOf, synset } from '../testing/wordnets';
import { measureConcepts } from './concepts';
import { measureGrowth } from './growth';
import { measureSizes } from './sizes';
import { subjectOf } from './subject';

type Touch = [author: string, day: string, ids: number[]];

/** The statistics of `en`. A synset's first touch creates it, and those never touched were imported. */
async function measure(synsets: Synset[], touches: Touch[]) {
  const authorship = new Authorship();
  const wordnets = [{ id: 'en' }, { id: 'bg' }];
  const time = '2025-06-01T00:00:00Z';
  authorship.add(Trace.fromPartial({ revision: 1, author: 'lead', time, wordnets }));
  for (const [author, day, added] of touches) {
    const revision = authorship.revision + 1;
    authorship.add(Trace.fromPartial({ revision, author, time: `${day}T00:00:00Z`, added }));
  }
  const graph = new Graph();
  const catalog = catalogOf(['en', 'bg']);
  await graph.apply({ revision: authorship.revision, catalog, records: synsets.map(encode) });
  const evaluator = new Evaluator(
    SETTINGS,
    async () => new Map(),
    async () => authorship,
  );
  const subject = await subjectOf(graph.snapshot, evaluator, 'en');
  return {
    statistics: { ...(await measureSizes(subject)), ...(await measureGrowth(subject, authorship)) },
    count: async (formula: string) => (await evaluator.select(graph.snapshot, formula)).size,
  };
}

const counts = (part: unknown) => figuresIn(part).map(({ count }) => count);

it('counts size, completeness and growth', async () => {
  const { statistics } = await measure(
    [
      synset(10, ['good'], { pos: 'a', definitions: [] }),
      synset(20, ['animal', 'beast']),
      synset(30, ['cat'], { links: ['hypernym 20'], usages: ['a cat', 'the cat'] }),
      synset(40, ['Tom'], { links: ['instance_hypernym 30'] }),
      synset(50, ['котка'], { wordnet: 'bg' }),
    ],
    [
      ['ana', '2025-12-31', [30, 40, 50]],
      ['bo', '2026-02-01', [30]],
    ],
  );
  const { total, partsOfSpeech, months, people } = statistics;
  expect(partsOfSpeech.map((size) => [size.pos, ...counts(size)])).toEqual([
    ['n', 3, 4, 3, 0, 1, 2, 2, 1],
    ['a', 1, 1, 0, 1, 0, 1],
  ]);
  expect(counts(total)).toEqual([4, 5, 3, 1, 1, 3, 2, 1]);
  expect(months.map((row) => [row.month, ...counts(row)])).toEqual([
    ['2025-06', 2, 2, 2],
    ['2025-12', 2, 1, 4],
    ['2026-02', 0, 1, 4],
  ]);
  expect(people.map((row) => [row.name, ...counts(row)])).toEqual([
    ['lead', 2, 2],
    ['ana', 2, 1],
    ['bo', 0, 1],
  ]);
});

it('gives every figure a formula that lists just so many', async () => {
  const ids = fc.nat(11).map((at) => 10 * (at + 1));
  const link = fc.tuple(fc.constantFrom('hypernym', 'instance_hypernym', 'also'), ids);
  const sketch = fc.record({
    wordnet: fc.constantFrom('en', 'en', 'bg'),
    pos: fc.constantFrom('n', 'N', 'v', 'a', 'b', 'R', '', "o'k (x)"),
    words: fc.subarray(['cat', 'dog']),
    definitions: fc.subarray([{ text: '' }, { text: '\n' }, { text: 'a pet' }]),
    usages: fc.subarray(['one', 'two']),
    links: fc.uniqueArray(
      link.map((parts) => parts.join(' ')),
      { maxLength: 2 },
    ),
  });
  const touch = fc.tuple(
    fc.constantFrom('ana', 'Ana', "O'Neil (2)", 'Иво', '#x', '>1', ''),
    fc.constantFrom('2025-06-30', '2025-12-31', '2026-01-01', '2026-01-31'),
    fc.uniqueArray(ids),
  );
  const property = fc.asyncProperty(
    fc.array(sketch, { maxLength: 12 }),
    fc.array(touch, { maxLength: 6 }),
    async (sketches, touches) => {
      const synsets = sketches.map(({ words, ...rest }, at) => synset(10 * (at + 1), words, rest));
      const { statistics, count } = await measure(synsets, touches);
      const figures = figuresIn(statistics);
      expect(figures.length).toBeGreaterThanOrEqual(6);
      for (const figure of figures) {
        expect({ ...figure, count: await count(figure.formula) }).toEqual(figure);
      }
    },
  );
  await fc.assert(property, { numRuns: 60 });
});

it('finds a list’s concepts under any spelling, here first, in formulas within the limit', async () => {
  const retiredNames = [{ kind: NameKind.ILI, name: 'i3' }];
  const snapshot = await snapshotOf([
    synset(10, ['person'], { ili: 'i35562' }),
    synset(20, ['one'], { ili: 'i1' }),
    synset(30, ['three'], { ili: 'i3' }),
    synset(40, ['човек'], { wordnet: 'bg', ili: 'ENG30-00007846-n' }),
    synset(50, ['две'], { wordnet: 'bg', ili: 'i2', retiredNames }),
    synset(60, [], { wordnet: 'bg', ili: 'i4', gap: true }),
    synset(70, ['en'], { wordnet: 'da', ili: 'i1' }),
  ]);
  const list = ['i4', 'i35562', 'eng-30-00007846-n', 'i1', 'i2', 'i3', 'i9'];
  expect(await measureConcepts(snapshot, 'bg', list, 22, new Pacer())).toMatchObject({
    total: 6,
    covered: {
      count: 4,
      parts: [
        { count: 2, formula: '60|40' },
        { count: 1, formula: '50' },
      ],
    },
    missing: { count: 1, parts: [{ count: 1, formula: '20' }] },
    unknownCount: 1,
    unknownExamples: ['i9'],
  });
});
