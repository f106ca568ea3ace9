import { collect } from '@libs/platform/testing/eventually';
import { SearchMode } from '@proto/query/v1/query';
import { Match } from '@proto/query/v1/summary';
import fc from 'fast-check';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { evaluator, graphOf, lemmatisers, snapshotOf, synset } from '../testing/wordnets';
import { hitOf } from '../views/summaries';
import { completeWord } from '../words/spelling';
import { Vocabulary } from '../words/vocabulary';
import { csvOf } from './csv';
import { runSearch } from './search';

let snapshot: Snapshot;
beforeAll(async () => {
  snapshot = await snapshotOf([
    synset(10, ['bank:1'], { pos: 'v' }),
    synset(20, ['bank:10']),
    synset(30, ['bank:2', 'Bank:2']),
    synset(40, ['bank:1'], { wordnet: 'da' }),
    synset(50, ['cache', 'bank account', 'Banking']),
    synset(60, ['cache\u0301']),
    synset(70, ['май'], { wordnet: 'bg' }),
    synset(72, ['книга'], {
      wordnet: 'bg',
      usages: ['книгата, водата, масата, гората, реката, къщата'],
    }),
    synset(110, ['вода', 'маса', 'гора', 'река', 'къща', 'стена'], { wordnet: 'bg' }),
    synset(120, ['sınır', 'Irak'], { wordnet: 'tr' }),
    synset(130, ['sinir', 'İstanbul'], { wordnet: 'tr' }),
    synset(80, ['כֶּלֶב'], { wordnet: 'he' }),
    synset(90, ['美丽+的'], { wordnet: 'zh' }),
    synset(100, [], {
      wordnet: 'ar',
      literals: [{ id: 101, word: 'كِتاب', forms: [{ text: 'كُتُب' }] }],
    }),
  ]);
});

async function search(text: string, options = {}, on = snapshot) {
  const results = await runSearch(
    on,
    { evaluator, lemmatisers },
    { text, mode: SearchMode.SIMPLE, ...options },
  );
  return { ...results, ids: results.slice(0, 1000).map((node) => on.idOf(node)) };
}

describe('simple search', () => {
  it.each([
    [' BANK ', Match.EXACT, [30, 20, 10, 40]],
    ['bank_account', Match.EXACT, [50]],
    ['cache', Match.EXACT, [50]],
    ['cach\u00e9', Match.EXACT, [60]],
    ['כלב', Match.WITHOUT_MARKS, [80]],
    ['美丽的', Match.WITHOUT_MARKS, [90]],
    ['كَتَاب', Match.WITHOUT_MARKS, [100]],
    ['كتب', Match.BASE_FORM, [100]],
    ['banked', Match.BASE_FORM, [10]],
    ['banks', Match.BASE_FORM, [30, 20, 10]],
    ['bank’s', Match.BASE_FORM, [30, 20, 10]],
    ['стената', Match.GUESSED_BASE_FORM, [110]],
    ['SINIR', Match.EXACT, [120]],
    ['SİNİR', Match.EXACT, [130]],
    ['ırak', Match.EXACT, [120]],
    ['istanbul', Match.EXACT, [130]],
    ['маи', Match.NEAR_SPELLING, [70]],
    ['ccahe', Match.NEAR_SPELLING, [50]],
    ['zzzzzz', Match.UNSPECIFIED, []],
    ['', Match.UNSPECIFIED, []],
  ])('finds %j', async (text, match, ids) => {
    expect(await search(text)).toMatchObject({ match, ids, total: ids.length });
  });

  it('keeps to one wordnet, or to the word as written, when asked', async () => {
    expect((await search('bank', { wordnet: 'da' })).ids).toEqual([40]);
    expect((await search('banks', { exact: true })).ids).toEqual([]);
    await expect(search('bank', { wordnet: 'xx' })).rejects.toMatchObject({ code: 'not_found' });
  });
});

it('reports a faulty regular expression without the formula that it became', async () => {
  expect((await search("^b.*t$|'", { mode: SearchMode.REGEX })).ids).toEqual([50]);
  await expect(search('(a', { mode: SearchMode.REGEX })).rejects.toMatchObject({
    code: 'invalid_argument',
    message: 'In the regular expression, a ( is never closed.',
  });
});

it('pages by id, in whatever order the synsets arrived', async () => {
  const ids = Array.from({ length: 200 }, (_, at) => at + 1);
  const shuffled = fc.shuffledSubarray(ids, { minLength: ids.length });
  await fc.assert(
    fc.asyncProperty(shuffled, fc.nat(210), fc.nat(30), async (arrival, offset, size) => {
      const on = await snapshotOf(arrival.map((id) => synset(id, [])));
      const results = await search('$s', { mode: SearchMode.FORMULA }, on);
      const page = results.slice(offset, offset + size).map((node) => on.idOf(node));
      expect(page).toEqual(ids.slice(offset, offset + size));
    }),
    { numRuns: 30 },
  );
});

it('completes a word, the shortest first, and forgets one that is deleted', async () => {
  const graph = await graphOf([synset(1, ['banking', 'Bank', 'embank']), synset(9, ['banks'])]);
  const complete = async (limit: number) => {
    const vocabulary = await Vocabulary.open(graph.snapshot, '', new Pacer());
    return completeWord(vocabulary, 'ban', limit, new Pacer());
  };
  expect(await complete(2)).toEqual(['Bank', 'banks']);
  await graph.apply({ revision: 2, deletedIds: [9] });
  expect(await complete(9)).toEqual(['Bank', 'banking']);
});

it('writes CSV in which text stays text', async () => {
  const sketch = { definition: '=1+1', usages: ['a "b",\n\tc'] };
  const on = await snapshotOf([synset(1, ['@<img src=x>'], sketch)]);
  async function* batches() {
    yield [hitOf(on, on.nodeOf(1))];
  }
  const [, row] = await collect(csvOf(batches()));
  expect(row).toBe(`1,synset,,1,en,en,n,,'@<img src=x>:1,'=1+1,"a ""b"",\n\tc"\r\n`);
});
