import { Order, SearchMode } from '@proto/query/v1/query';
import { Word } from '@proto/query/v1/sense';
import { Evaluator } from './formulas/evaluator';
import type { Snapshot } from './graph/snapshot';
import { Pacer } from './pacer';
import { runSearch } from './search/search';
import { candidatesOf } from './senses/candidates';
import { MultiwordFinder } from './senses/multiwords';
import { nameSense, resolveSense } from './senses/sense-names';
import { casesOf, rowsOf, tableOf } from './testing/cases';
import {
  dailyCalls,
  evaluator,
  lemmatisers,
  noHistory,
  readPwn30,
  SETTINGS,
  snapshotOf,
} from './testing/wordnets';
import { validate } from './validation/validator';
import { neighbourhoodOf } from './views/neighbourhood';
import { hitOf, summaryOf } from './views/summaries';
import { treeOf } from './views/tree';

const RESTRAIN = 'eng-30-02422663-v';
const INHIBIT = 'eng-30-02423762-v';

describe('on Princeton WordNet 3.0', () => {
  let snapshot: Snapshot;
  const pacer = new Pacer();
  const resolve = (name: string) =>
    resolveSense(snapshot, { wordnet: 'en', name, word: '' }, pacer);
  beforeAll(async () => void (snapshot = await snapshotOf(await readPwn30())));

  it.each([
    ...casesOf('formulas-en.tsv'),
    ['$s & <also_see>true', 1627],
    ["ili('i35562') & ili('ENG30-00007846-n') & <literal>word(person)", 1],
    ['pos(r)', 3621],
  ])('%s counts %d', async (formula, count) => {
    expect((await evaluator.select(snapshot, formula)).size).toBe(count);
  });

  describe('the manual', () => {
    it.each(tableOf('mlwn.md', 'Examples'))('counts %s as %s', async (formula, count) => {
      expect((await evaluator.select(snapshot, formula)).size.toLocaleString('en')).toBe(count);
    });

    it.each(tableOf('mlwn.md', 'Errors and limits'))('refuses %s', async (formula, message) => {
      await expect(evaluator.select(snapshot, formula)).rejects.toMatchObject({ message });
    });

    it.each(tableOf('validation.md', "Your team's checks"))('can check %s', async (_, formula) => {
      await expect(evaluator.select(snapshot, formula)).resolves.toBeDefined();
    });

    it('lists every check with its count', async () => {
      const { checks } = await validate(snapshot, evaluator, {});
      expect(checks.map(({ code, count }) => [code, count.toLocaleString('en')])).toEqual(
        tableOf('validation.md', 'Built-in checks').map(([code, , count]) => [code, count]),
      );
    });
  });

  it.each(rowsOf('similarity-en.tsv'))(
    'compares %s and %s as NLTK does',
    async (a, b, ...expected) => {
      const [{ path, wup, lch, lowestCommon }] = await dailyCalls(snapshot).compare({
        a: [a],
        b: [b],
      });
      const figures = [path, wup, lch].map((value) => value.toFixed(6));
      expect([...figures, lowestCommon.join(' ') || '-']).toEqual(expected);
    },
  );

  it("goes on through instance links in Einstein's tree", async () => {
    const { synsetId: id } = await resolve('einstein.n.01');
    const { nodes } = await treeOf(snapshot, { id, relation: '' }, 100, pacer);
    const words = nodes.map(({ synset }) => synset.literals[0].word);
    expect(words).toEqual(expect.arrayContaining(['Einstein', 'physicist', 'entity']));
  });

  it.each([
    [Order.FREQUENCY, 'lexfile(noun.animal)', ['horse', 'homo']],
    [Order.FREQUENCY, '$l', ['be', 'person']],
    [Order.TAGGED, '<literal>word(cat)', ['vomit', 'computerized tomography']],
    [Order.ALPHABETICAL, 'pos(v)', ['abacinate', 'abandon']],
  ])('puts results in the order %d: %s', async (order, text, first) => {
    const counts = new Map([[(await resolve('vomit.v.01')).synsetId, 2]]);
    const engine = {
      evaluator: new Evaluator(SETTINGS, async () => counts, noHistory),
      lemmatisers,
    };
    const results = await runSearch(snapshot, engine, { text, order, mode: SearchMode.FORMULA });
    const hits = results.slice(0, 2).map((node) => hitOf(snapshot, node));
    expect(hits.map((hit) => hit.text || hit.synset.literals[0].word)).toEqual(first);
    expect(new Set(results.slice(0, results.total)).size).toBe(results.total);
  });

  it('lists the senses of a word by part of speech and number', async () => {
    const results = await runSearch(
      snapshot,
      { evaluator, lemmatisers },
      { text: 'Cat', mode: SearchMode.SIMPLE },
    );
    const senses = results.slice(0, 20).map((node) => {
      const { pos, literals } = summaryOf(snapshot, node);
      return pos + literals.find(({ word }) => /^cat$/i.test(word)).sense;
    });
    expect(senses.join(' ')).toBe('n1 n2 n3 n4 n5 n6 n7 n8 v1 v2');
  });

  it.each([
    ['deal%1:10:00::', 'deal'],
    ['first%5:00:00:ordinal:00', 'first'],
    ['previous%5:00:00:preceding(a):00', 'previous'],
    ['previous%5:00:00:preceding:00', 'previous'],
  ])('resolves the key %s', async (key, word) => {
    const name = await nameSense(snapshot, await resolve(key), pacer);
    expect([name.word, name.name.replace('(a)', '')]).toEqual([word, key.replace('(a)', '')]);
  });

  it.each([
    ['found', 'v', ['find', 'found']],
    ['axes', 'n', ['axe', 'axis']],
    ['Geese', '', ['goose']],
    ['better', 'b', ['well', 'better']],
    ['bed', 'v', ['bed']],
    ['turned off', 'v', ['turn off']],
    ['attorneys general', '', ['attorney general']],
  ])('finds the lemmas of %s', async (form, pos, lemmas) => {
    const finder = await MultiwordFinder.open(await lemmatisers.open(snapshot, 'en', pacer), pacer);
    const { candidates } = candidatesOf(finder, Word.fromPartial({ form, pos }), false);
    const found = [...new Set(candidates.map(({ word }) => word.toLowerCase()))];
    expect(found[0]).toBe(lemmas[0]);
    expect(found.sort()).toEqual(lemmas.toSorted());
  });

  it('shows the two ways up from person, and its 402 hyponyms', async () => {
    const { synsetId: id } = await resolve('eng-30-00007846-n');
    const { nodes, successors } = await treeOf(snapshot, { id, relation: '' }, 1000, pacer);
    expect([nodes[0].antecedents.length, successors.length]).toEqual([2, 402]);
  });

  it('finishes the tree and the graph on the cycle, and validation finds only that one', async () => {
    const ids = [(await resolve(RESTRAIN)).synsetId, (await resolve(INHIBIT)).synsetId];
    const tree = await treeOf(snapshot, { id: ids[0], relation: 'hypernym' }, 1000, pacer);
    expect(tree.nodes.map(({ synset }) => synset.id)).toEqual(ids);
    const extent = { id: ids[0], depth: 99, relations: ['hypernym'], limit: 1000 };
    expect((await neighbourhoodOf(snapshot, extent, pacer)).synsets).toHaveLength(1000);
    const report = await validate(snapshot, evaluator, {});
    const errors = report.findings(0, 10).filter(({ severity }) => severity === 'error');
    expect(errors).toMatchObject([{ code: 'E601', objects: ids }]);
  });
});
