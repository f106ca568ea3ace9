import { Role } from '@proto/access/v1/access';
import { link, noun, set, type TestLexicon, useLexicon } from '../testing/lexicon';

let lex: TestLexicon;
useLexicon((started) => (lex = started));

const add = (synset: number, literal: object) => ({ addLiteral: { synset, literal } });
const reasonsOf = async (...operations: object[]) =>
  (await lex.commit(operations, { dryRun: true })).warnings.map(({ reason, operation }) => [
    reason,
    operation,
  ]);
const created = async (...operations: object[]) =>
  (await lex.commit(operations)).commit.changes.map(({ after }) => after);

it('warns of a merge or a move across parts of speech, and accepts it', async () => {
  const en = await lex.createWordnet();
  const [run, race, go] = await created(
    noun(en, 'run, dash'),
    noun(en, 'race'),
    noun(en, 'go', { pos: 'v' }),
  );
  const move = (to: number) => ({ moveLiteral: { id: run.literals[1].id, to } });
  const merge = (into: number) => ({ mergeSynsets: { from: run.id, into } });
  expect(await reasonsOf(move(race.id), merge(race.id))).toEqual([]);
  expect(await reasonsOf(set(go.id, 'bcs', '1'), move(go.id))).toEqual([['moved_across_pos', 1]]);
  expect(await reasonsOf(merge(go.id), set(go.id, 'pos', 'n'))).toEqual([]);
  const { warnings } = await lex.commit([merge(go.id)]);
  expect(warnings).toEqual([
    {
      message: 'This merges the noun {run:1; dash:1} into the verb {go:1}.',
      reason: 'merged_across_pos',
      values: { from: '{run:1; dash:1}', from_pos: 'n', to: '{go:1}', to_pos: 'v' },
      operation: 0,
    },
  ]);
  expect((await lex.get(go.id)).literals).toHaveLength(3);
});

it('warns of a sense number, ILI or key that is taken in the same wordnet', async () => {
  const [en, other] = [await lex.createWordnet(), await lex.createWordnet()];
  const taken = { ili: 'eng-30-02121620-n', literals: [{ word: 'cat', key: 'k1' }] };
  const [cat, dog] = await created(noun(en, 'cat', taken), noun(en, 'dog'));
  const [{ id: word }] = dog.literals;
  const { warnings } = await lex.commit(
    [
      add(dog.id, { word: 'cat', sense: '1' }),
      set(dog.id, 'ili', 'i46593'),
      set(word, 'key', 'K1'),
    ],
    { dryRun: true },
  );
  expect(warnings).toMatchObject([
    { reason: 'ili_taken', operation: 1, values: { ili: 'i46593', other_id: `${cat.id}` } },
    { reason: 'key_taken', operation: 2, values: { key: 'K1', other: '{cat:1}' } },
    { reason: 'sense_taken', operation: 0, values: { word: 'cat', sense: '1' } },
  ]);
  expect(await reasonsOf(noun(other, 'cat', taken))).toEqual([]);
  expect(await reasonsOf(add(dog.id, { word: 'cat' }))).toEqual([]);
  expect(await reasonsOf(add(cat.id, { word: 'Cat', sense: '1', key: 'k1' }))).toEqual([]);
  expect(await reasonsOf(set(dog.id, 'ili', cat.ili), set(cat.id, 'ili', ''))).toEqual([]);
  expect(await reasonsOf(noun(en, 'a', { ili: 'in' }), noun(en, 'b', { ili: 'in' }))).toEqual([]);

  // A doubt that was accepted is not raised again by other edits.
  await lex.commit([set(dog.id, 'ili', cat.ili), set(word, 'key', 'k1')]);
  expect(await reasonsOf(set(dog.id, 'bcs', '1'), set(word, 'lemma', 'dog'))).toEqual([]);
});

it('warns of several words given as one', async () => {
  const [man] = await lex.nouns(await lex.createWordnet('bg'), 'мъж');
  for (const word of ['човек, личност', 'човек,личност', 'a; b', '人、者']) {
    expect(await reasonsOf(add(man.id, { word }))).toEqual([['several_words', 0]]);
  }
  for (const word of ['1,000', '2,4-dinitrophenol', ',', 'and/or']) {
    expect(await reasonsOf(add(man.id, { word }))).toEqual([]);
  }
});

it('warns when an equivalent is cut off', async () => {
  const [en, bg] = [await lex.createWordnet(), await lex.createWordnet('bg')];
  const [cat] = await created(
    noun(en, 'cat, tom', { ili: 'x-1' }),
    noun(bg, 'котка', { ili: 'x-1' }),
  );
  const { warnings } = await lex.commit([{ deleteSynset: { id: cat.id } }], { dryRun: true });
  expect(warnings).toMatchObject([
    { reason: 'equivalent_cut_off', values: { wordnet: bg, other: '{котка:1}', ili: 'x-1' } },
  ]);
  expect(await reasonsOf(set(cat.id, 'ili', 'x-2'))).toEqual([['equivalent_cut_off', 0]]);
  const split = { id: cat.id, definition: 'male', literals: [cat.literals[1].id], moveIli: true };
  expect(await reasonsOf({ splitSynset: split })).toEqual([]);
});

describe('a link with another wordnet', () => {
  async function linked(relation: string, toLiteral = false) {
    const [en, bg] = [await lex.createWordnet(), await lex.createWordnet('bg')];
    const [cat] = await lex.nouns(en, 'cat');
    const [animal, beast] = await lex.nouns(bg, 'животно, твар', 'звяр');
    const [from, to] = [cat, animal].map((each) => (toLiteral ? each.literals[0] : each).id);
    await lex.commit([link(from, relation, to)]);
    const as = { name: 'boris', role: Role.EDITOR, wordnets: [bg] };
    const latest = async () => (await lex.history.getHistory({ wordnet: en })).commits[0];
    return { en, cat, animal, beast, as, latest };
  }

  // The first is stored in en's record, the second in bg's, and the third in both.
  it.each(['hypernym', 'hyponym', 'similar'])(
    'is told before a deletion takes a %s, and shows in that wordnet’s history',
    async (relation) => {
      const { en, animal, as, latest } = await linked(relation);
      const operations = [{ deleteSynset: { id: animal.id } }];
      const { warnings } = await lex.commit(operations, { as, dryRun: true });
      expect(warnings).toMatchObject([{ reason: 'foreign_link_removed', values: { wordnet: en } }]);
      await lex.commit(operations, { as });
      expect(await latest()).toMatchObject({
        author: 'boris',
        steps: [
          expect.stringMatching(/^Deleted/),
          expect.stringMatching(/lost the link .*{cat:1}/),
        ],
      });
    },
  );

  it('is told before a merge passes it on, or a literal takes it along', async () => {
    const { animal, beast, as, latest } = await linked('hypernym');
    const merged = await lex.commit([{ mergeSynsets: { from: animal.id, into: beast.id } }], {
      as,
    });
    expect(merged.warnings).toMatchObject([{ reason: 'foreign_link_moved' }]);
    expect((await latest()).stepReasons[1].values.heir).toBe('{звяр:1; животно:1; твар:1}');

    const words = await linked('derivation', true);
    const { id } = words.animal.literals[0];
    expect(await reasonsOf({ removeLiteral: { id } })).toEqual([['foreign_link_removed', 0]]);
    expect(await reasonsOf({ moveLiteral: { id, to: words.beast.id } })).toEqual([]);
  });

  it('is no warning when it is removed by name', async () => {
    const { cat, animal } = await linked('hypernym');
    const removeLink = { source: cat.id, relation: 'hypernym', target: animal.id };
    expect(await reasonsOf({ removeLink })).toEqual([]);
  });
});

it('gives ten of a reason, so that none crowds another out, and the same on a retry', async () => {
  const en = await lex.createWordnet();
  const operations = Array.from({ length: 30 }, (_, at) => noun(en, `a;b${at}`));
  operations.push(noun(en, 'c', { ili: 'y-1' }), noun(en, 'd', { ili: 'y-1' }));
  const first = await lex.commit(operations, { key: 'many' });
  expect(first.warnings.map(({ reason }) => reason)).toEqual([
    ...Array(2).fill('ili_taken'),
    ...Array(10).fill('several_words'),
    'more_warnings',
  ]);
  expect(first.warnings.at(-1)).toMatchObject({
    values: { reason: 'several_words' },
    operation: 10,
  });
  expect(await lex.commit(operations, { key: 'many', expectedCost: '' })).toEqual(first);
});

it('refuses a commit whose cost is not the one that its dry run showed', async () => {
  const en = await lex.createWordnet();
  const [cat, tom] = await lex.nouns(en, 'cat', 'tom');
  const changed = { code: 'aborted', reason: 'cost_changed' };
  const operations = [noun(en, 'a;b'), { deleteSynset: { id: cat.id } }];
  const costNow = async () => (await lex.commit(operations, { dryRun: true })).cost;
  await expect(lex.commit(operations, { expectedCost: '' })).rejects.toMatchObject(changed);
  for (const meanwhile of [link(tom.id, 'hypernym', cat.id), add(cat.id, { word: 'puss' })]) {
    const expectedCost = await costNow();
    await lex.commit([meanwhile]);
    await expect(lex.commit(operations, { expectedCost })).rejects.toMatchObject(changed);
  }
  const expectedCost = await costNow();
  await lex.commit([noun(en, 'unrelated')], { expectedCost: '' });
  await lex.commit(operations, { expectedCost });
  expect(await lex.get(cat.id)).toBeUndefined();
});
