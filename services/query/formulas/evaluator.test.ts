import { setImmediate } from 'node:timers/promises';
import { lowestIds } from '../graph/lowest-ids';
import {
  encode,
  evaluator,
  graphOf,
  noHistory,
  SETTINGS,
  snapshotOf,
  synset,
} from '../testing/wordnets';
import { Evaluator } from './evaluator';

describe('fields and relations', () => {
  const synsets = [
    synset(10, ['good:1:4:good%3:00:01::'], {
      pos: 'a',
      ili: 'ENG30-01123148-s',
      bcs: '1',
      lexfile: 'adj.all',
      sourceId: 'Good-A',
      links: ['11 antonym 21', '11 domain_topic 30', 'holo_portion 20', 'holo_substance 30'],
    }),
    synset(20, ['bad:1x'], { pos: 'a', ili: 'in' }),
    synset(30, [], { ili: 'ENG20-01123148-a', literals: [{ id: 31, word: 'x', lemma: 'Ethic' }] }),
    synset(40, ['добър'], { wordnet: 'bg', pos: 'a', ili: 'eng-30-01123148-a' }),
    synset(50, ['лош'], { wordnet: 'bg', pos: 'x', ili: 'in' }),
  ];

  it.each([
    ['<ili>true', [10, 40]],
    ["ili('in') | ili('') | bcs('')", []],
    ["ili(#'^ENG30') | ili(#'^eng-20')", [10, 30]],
    ['lang(bul)', [40, 50]],
    ['wordnet(BG) & pos(s)', [40]],
    ['pos(x)', [50]],
    ['bcs(1) & lexfile(#adj) & id(good-a) & frequency(>=4)', [10]],
    ['key(good%3:00:01::) | lemma(ethic) | sense(1x)', [11, 21, 31]],
    ['<near_antonym>true', [10, 11]],
    ['<category_member>$l', [30]],
    ['<holo_portion,1>true', [10]],
    ['<holo_substance,1>true', []],
    ['4294967306 | 0', []],
  ])('%s', async (formula, ids) => {
    const snapshot = await snapshotOf(synsets);
    expect([...lowestIds(snapshot, await evaluator.select(snapshot, formula))]).toEqual(ids);
  });

  it.each([
    ['<hypernim>true', { column: 2, start: 1, end: 9, suggestion: 'hypernym' }],
    ["false & word(#'(')", { column: 14 }],
    [`word('${'a'.repeat(10_000)}')`, { limit: 'HYDRA_MAX_FORMULA_LENGTH' }],
    [`${'!'.repeat(201)}true`, { limit: 'HYDRA_MAX_FORMULA_DEPTH' }],
  ])('refuses formula %#', async (formula, details) => {
    await expect(evaluator.select(await snapshotOf(synsets), formula)).rejects.toMatchObject({
      code: 'invalid_argument',
      details,
    });
  });
});

describe('long work', () => {
  const COUNT = 20_000;
  const chain = Array.from({ length: COUNT }, (_, at) =>
    synset(2 * at + 1, ['link'], { links: at > 0 ? [`hypernym ${2 * at - 1}`] : [] }),
  );
  const slow = (repeats: number) => Array(repeats).fill('<hypernym+>1').join('|');

  it('lets searches and edits pass, and answers for the revision that it began on', async () => {
    const graph = await graphOf(chain);
    let done = false;
    const long = evaluator.select(graph.snapshot, slow(30)).finally(() => (done = true));
    await setImmediate();
    await graph.apply({ revision: 2, records: [encode(synset(3, ['cut']))] });
    expect((await evaluator.select(graph.snapshot, '<hypernym+>1')).size).toBe(0);
    expect(done).toBe(false);
    expect((await long).size).toBe(COUNT - 1);
  });

  it('ends when it is cancelled or its time is up', async () => {
    const snapshot = await snapshotOf(chain);
    const cancellation = new AbortController();
    const cancelled = evaluator.select(snapshot, slow(700), { signal: cancellation.signal });
    cancellation.abort(new Error('enough'));
    await expect(cancelled).rejects.toThrow('enough');
    const hasty = new Evaluator(
      { ...SETTINGS, maxEvaluationMs: 10 },
      async () => new Map(),
      noHistory,
    );
    await expect(hasty.select(snapshot, slow(700))).rejects.toThrow('HYDRA_MAX_EVALUATION_MS');
  });

  it('goes on answering while a wordnet loads, which then appears all at once', async () => {
    const graph = await graphOf([synset(1e6, ['link'])]);
    let done = false;
    void graph.apply({ revision: 2, records: chain.map(encode) }).then(() => (done = true));
    const counts = new Set<number>();
    for (; !done; await setImmediate()) {
      counts.add((await evaluator.select(graph.snapshot, 'word(link)')).size);
    }
    counts.add((await evaluator.select(graph.snapshot, 'word(link)')).size);
    expect([...counts]).toEqual([1, COUNT + 1]);
  });
});
