import { HydraError } from '@libs/platform/errors';
import { readSettings } from '@libs/platform/settings';
import fc from 'fast-check';
import { dailyCalls, snapshotOf, synset } from '../testing/wordnets';

const ili = (number: number) => ({ ili: `c${number}` });
const bg = (number: number) => ({ wordnet: 'bg', ...ili(number) });
const SYNSETS = [
  synset(10, ['entity'], ili(1)),
  synset(20, ['animal:1:4'], { ...ili(2), links: ['hypernym 10'] }),
  synset(30, ['pet'], { ...ili(3), links: ['hypernym 10'] }),
  synset(40, ['dog:1:9:dog%1:05:00::'], { ...ili(4), links: ['hypernym 20', 'hypernym 30'] }),
  synset(50, ['cat'], { ...ili(5), links: ['hypernym 20', 'antonym 40'] }),
  synset(60, ['Laika'], { ...ili(6), links: ['instance_hypernym 40'] }),
  synset(70, ['island'], ili(7)),
  synset(80, ['saw']),
  synset(90, ['see:2'], { pos: 'v' }),
  synset(100, ['see:1', 'look'], { pos: 'v' }),
  synset(110, ['saw'], { pos: 'v' }),
  synset(120, ['cat'], { sourceId: 'other-cat' }),
  synset(200, ['животно'], bg(2)),
  synset(210, ['куче', 'пес'], bg(4)),
  synset(220, ['котка'], bg(5)),
  synset(230, ['мартеница'], bg(99)),
];

const callsOn = async (synsets = SYNSETS, more = {}) => dailyCalls(await snapshotOf(synsets), more);
const refusal = (call: Promise<unknown>) => call.then(() => 'none', HydraError.from);

describe('names', () => {
  it('finds a synset by any of them, and spoils only the result of an unknown one', async () => {
    const synsets = ['dog.n.01', 'dog%1:05:00::', 'c4', '41', ' en:c4', 'bg:c4', 'пес.n.1', 'dog'];
    const results = await (await callsOn()).describe({ synsets });
    expect(results.map(({ name, error }) => error ?? name)).toEqual([
      ...Array(5).fill('dog.n.01'),
      ...Array(2).fill('bg:куче.n.01'),
      'No synset is called "dog". Name a sense of a word, as in dog.n.01.',
    ]);
  });

  it('gives each synset a name that leads back to it, whichever wordnet is asked', async () => {
    const calls = await callsOn();
    const ids = SYNSETS.map(({ id }) => id);
    for (const wordnet of ['', 'en', 'bg']) {
      const names = (await calls.describe({ synsets: ids.map(String), wordnet })).map(
        ({ name }) => name,
      );
      expect(names).toContain(wordnet === 'bg' ? 'en:other-cat' : 'other-cat');
      const found = await calls.describe({ synsets: names, wordnet });
      expect(found.map((each) => each.synset.id)).toEqual(ids);
    }
  });
});

it('looks a form up under all its lemmas, by part of speech and wordnet', async () => {
  const { lookup } = await callsOn();
  expect(await lookup({ forms: ['Saw', 'none', 'куче'] })).toEqual([
    { lemmas: ['saw', 'see'], synsets: ['saw.n.01', 'saw.v.01', 'see.v.01', 'see.v.02'] },
    { lemmas: [], synsets: [] },
    { lemmas: ['куче'], synsets: ['bg:куче.n.01'] },
  ]);
  expect((await lookup({ forms: ['saw'], pos: 'n' }))[0].synsets).toEqual(['saw.n.01']);
  expect((await refusal(lookup({ forms: ['saw'], pos: 'noun' }))).message).toContain('n (noun)');
  expect((await lookup({ forms: ['saw'], exact: true }))[0].lemmas).toEqual(['saw']);
  expect((await lookup({ forms: ['saw'], wordnet: 'bg' }))[0].synsets).toEqual([]);
});

it('translates through the ILI, into a wordnet or a language', async () => {
  const { translate } = await callsOn();
  const translations = [{ synset: 'bg:куче.n.01', language: 'bg', words: ['куче', 'пес'] }];
  for (const into of ['', 'bg', 'bul']) {
    expect(await translate({ synsets: ['dog.n.01', 'pet.n.01'], into })).toEqual([
      { translations },
      { translations: [] },
    ]);
  }
  expect(await refusal(translate({ synsets: [], into: 'da' }))).toMatchObject({
    code: 'not_found',
    message: expect.stringContaining('en (en), bg (bg)'),
  });
});

describe('the hierarchy', () => {
  it('goes through instance links, along every path', async () => {
    const [laika] = await (await callsOn()).getHypernymPaths({ synsets: ['laika.n.01'] });
    expect(laika).toEqual({
      paths: ['animal', 'pet'].map((word) => ({
        synsets: ['entity.n.01', `${word}.n.01`, 'dog.n.01', 'laika.n.01'],
      })),
      minDepth: 3,
      maxDepth: 3,
    });
  });

  it('follows any relation, union or closure', async () => {
    const { getRelated } = await callsOn();
    const from = async (name: string, relation: string) =>
      (await getRelated({ synsets: [name], relation }))[0].synsets.join(' ');
    expect(await from('animal.n.01', 'hyponym')).toBe('dog.n.01 cat.n.01');
    expect(await from('pet.n.01', '~(hypernym|instance_hypernym)*')).toBe(
      'pet.n.01 dog.n.01 laika.n.01',
    );
    expect((await refusal(from('pet.n.01', 'hyponim'))).message).toContain('Did you mean hyponym?');
    expect((await refusal(from('pet.n.01', 'hyponym|'))).message).toContain('expected a relation');
  });

  it('is borrowed by a wordnet that has none', async () => {
    const { compare, getHypernymPaths, getRelated } = await callsOn();
    const [english] = await compare({ a: ['dog.n.01'], b: ['cat.n.01'] });
    const [bulgarian, mixed, stray] = await compare({
      a: ['куче.n.01'],
      b: ['котка.n.01', 'en:cat.n.01', 'мартеница.n.01'],
      wordnet: 'bg',
    });
    expect(bulgarian).toEqual({
      ...english,
      shortestPath: ['куче.n.01', 'животно.n.01', 'котка.n.01'],
      lowestCommon: ['животно.n.01'],
      borrowedFrom: 'en',
    });
    expect(mixed.shortestPath).toEqual(['куче.n.01', 'животно.n.01', 'en:cat.n.01']);
    expect(stray.error).toBe('мартеница.n.01 has no equivalent in en, whose links are followed.');
    expect(await getHypernymPaths({ synsets: ['котка.n.01'], wordnet: 'bg' })).toMatchObject([
      {
        paths: [{ synsets: ['en:entity.n.01', 'животно.n.01', 'котка.n.01'] }],
        borrowedFrom: 'en',
      },
    ]);
    expect(await getRelated({ synsets: ['bg:c5'], relation: 'antonym' })).toEqual([
      { synsets: ['bg:куче.n.01'], borrowedFrom: 'en' },
    ]);
  });

  it("is a wordnet's own once it has a hypernym, unless the request names a lender", async () => {
    const linked = synset(220, ['котка'], { ...bg(5), links: ['hypernym 210'] });
    const { compare } = await callsOn([...SYNSETS.filter(({ id }) => id !== 220), linked]);
    const pair = { a: ['bg:c4'], b: ['bg:c5'], measures: ['distance'] };
    expect(await compare(pair)).toMatchObject([{ distance: 1 }]);
    expect(await compare({ ...pair, linksOf: 'en' })).toMatchObject([{ distance: 2 }]);
  });

  it('lists a hundred paths where there are a billion, and climbs deeper than the call stack', async () => {
    const ladder = Array.from({ length: 60 }, (_, at) => {
      const above = 10 * (at - (at % 2));
      return synset(10 * at + 10, [`w${at}`], {
        links: at < 2 ? [] : [`hypernym ${above}`, `hypernym ${above - 10}`],
      });
    });
    const [wide] = await (await callsOn(ladder)).getHypernymPaths({ synsets: ['600'] });
    expect([wide.paths.length, wide.truncated, wide.maxDepth]).toEqual([100, true, 29]);
    const chain = Array.from({ length: 30_000 }, (_, at) =>
      synset(2 * at + 1, [`w${at}`], { links: [`hypernym ${2 * at + 3}`] }),
    );
    const pair = { a: ['1'], b: ['59999'], measures: ['distance'] };
    expect(await (await callsOn(chain)).compare(pair)).toMatchObject([{ distance: 29_999 }]);
  });

  it('answers alike whatever order its records came in, cycles and all', async () => {
    const parents = fc.array(fc.uniqueArray(fc.nat(5), { maxLength: 3 }), {
      minLength: 6,
      maxLength: 6,
    });
    await fc.assert(
      fc.asyncProperty(parents, fc.constantFrom('n', 'v'), async (lists, pos) => {
        const synsets = lists.map((list, at) =>
          synset(10 * at + 10, [`w${at}`], {
            pos,
            links: list.map((each) => `hypernym ${10 * each + 10}`),
          }),
        );
        const ids = synsets.map(({ id }) => String(id));
        const pairs = { a: ids.flatMap((id) => ids.map(() => id)), b: ids.flatMap(() => ids) };
        const results = await (await callsOn(synsets)).compare(pairs);
        expect(await (await callsOn(synsets.toReversed())).compare(pairs)).toEqual(results);
        for (const { wup = 1, lin, shortestPath, distance = -1 } of results) {
          expect([wup > 0 && wup <= 1, lin >= 0 && lin <= 1]).toEqual([true, true]);
          expect(shortestPath).toHaveLength(distance + 1);
        }
      }),
    );
  });
});

describe('similarity', () => {
  const pair = { a: ['dog.n.01'], b: ['cat.n.01'] };

  it("takes information content from the wordnet's counts, each plus one", async () => {
    const [{ res, lin, jcn }] = await (await callsOn()).compare(pair);
    // Nine nouns and 13 counts, of which animal has 5, dog 10, and cat and Laika 1 each.
    const [animal, dog, cat] = [17, 11, 1].map((sum) => Math.log(22 / sum));
    expect(res).toBeCloseTo(animal, 12);
    expect(lin).toBeCloseTo((2 * animal) / (dog + cat), 12);
    expect(jcn).toBeCloseTo(1 / (dog + cat - 2 * animal), 12);
  });

  it("or from a corpus, even one of another wordnet's", async () => {
    const corpusCounts = async () => ({ ids: [220, 221], counts: [11, 11] });
    const [{ res }] = await (
      await callsOn(SYNSETS, { corpusCounts })
    ).compare({ ...pair, corpus: 'news' });
    expect(res).toBeCloseTo(Math.log(20 / 15), 12);
  });

  it('leaves out what is not defined or not asked for', async () => {
    const { compare } = await callsOn();
    const defined = (result: object) =>
      Object.keys(result).filter((key) => [result[key] ?? []].flat().length > 0);
    const results = await compare({ a: ['dog.n.01'], b: ['island.n.01', 'see.v.01'] });
    expect(results.map(defined)).toEqual([
      ['res', 'lin', 'jcn'],
      ['path', 'wup'],
    ]);
    const asked = await compare({ ...pair, measures: ['wup', 'lowest_common'] });
    expect(defined(asked[0]).sort()).toEqual(['lowestCommon', 'wup']);
  });

  it.each([
    [{ ...pair, measures: ['wupp'] }, 'There is no measure "wupp". Did you mean wup?'],
    [{ a: ['1', '2'], b: ['1', '2', '3'] }, 'The list a has 2 synsets, and b has 3.'],
    [{ ...pair, linksOf: 'da' }, 'There is no wordnet "da".'],
  ])('refuses %j', async (request, message) => {
    expect((await refusal((await callsOn()).compare(request))).message).toContain(message);
  });
});

it('refuses an answer that grows too large while it is made', async () => {
  const settings = readSettings({ maxAnswerBytes: 1_000 }, {});
  const { getRelated } = await callsOn(SYNSETS, { settings });
  const request = { synsets: Array(100).fill('entity.n.01'), relation: 'hyponym+' };
  expect((await refusal(getRelated(request))).message).toContain('HYDRA_MAX_ANSWER_BYTES');
});
