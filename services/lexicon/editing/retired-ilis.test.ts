import { retiredIlis } from '@libs/wordnet/retired-names';
import { noun, set, type TestLexicon, useLexicon } from '../testing/lexicon';

let lex: TestLexicon;
useLexicon((started) => (lex = started));

async function pets() {
  const [en, bg] = [await lex.createWordnet(), await lex.createWordnet('bg')];
  const [a, b, c] = ['a', 'b', 'c'].map((letter) => `${en}-${letter}`);
  const { commit } = await lex.commit([
    noun(en, 'cat', { ili: a }),
    noun(en, 'puss', { ili: b }),
    noun(en, 'moggy', { ili: c }),
    noun(bg, 'писана', { ili: b }),
  ]);
  const [cat, puss, moggy, pisana] = commit.changes.map(({ id }) => id);
  return { en, bg, a, b, c, cat, puss, moggy, pisana };
}

const merge = (from: number, into: number, moveIli = false) => ({
  mergeSynsets: { from, into, moveIli },
});
const ilisOf = async (id: number) => {
  const synset = await lex.get(id);
  return [synset.ili, ...retiredIlis(synset)];
};

it('says that a merge retires an ILI, and undo gives it back', async () => {
  const { en, bg, a, b, cat, puss } = await pets();
  const before = await lex.dump(en);
  const { warnings } = await lex.commit([merge(puss, cat)]);
  expect(warnings).toMatchObject([
    { reason: 'ili_retired', values: { ili: b, kept: a, wordnets: bg } },
  ]);
  expect(await ilisOf(cat)).toEqual([a, b]);
  await lex.history.undo({});
  expect(await lex.dump(en)).toEqual(before);
  await lex.history.redo({});
  expect(await ilisOf(cat)).toEqual([a, b]);
});

it('keeps the chosen ILI, and hands retired ones on through further merges', async () => {
  const { en, a, b, c, cat, puss, moggy } = await pets();
  await lex.commit([merge(puss, cat, true)]);
  expect(await ilisOf(cat)).toEqual([b, a]);
  const { warnings } = await lex.commit([merge(cat, moggy)]);
  expect(warnings.map(({ values }) => values.ili)).toEqual([b]);
  expect(await ilisOf(moggy)).toEqual([c, a, b]);
  await lex.commit([set(moggy, 'ili', a)]);
  expect(await ilisOf(moggy)).toEqual([a, b]);
  for (const format of ['lmf', 'visdic']) {
    expect((await lex.export(en, format)).warnings).toContain('Retired ILIs, left out: 1.');
  }
});

it('keeps the two wordnets joined, until another synset takes the ILI', async () => {
  const { en, bg, b, cat, puss, moggy, pisana } = await pets();
  await lex.commit([merge(puss, cat)]);
  const clone = (id: number, wordnet: string) =>
    lex.commit([{ cloneSynset: { id, wordnet, definition: 'd', literals: [{ word: 'w' }] } }]);
  const exists = (id: number) => ({ reason: 'equivalent_exists', values: { id: `${id}` } });
  await expect(clone(pisana, en)).rejects.toMatchObject(exists(cat));
  await expect(clone(cat, bg)).rejects.toMatchObject(exists(pisana));

  const removeRetiredName = { synset: cat, name: { kind: 'NAME_KIND_ILI', name: b } };
  for (const operation of [{ deleteSynset: { id: cat } }, { removeRetiredName }]) {
    expect((await lex.commit([operation], { dryRun: true })).warnings).toMatchObject([
      { reason: 'equivalent_cut_off', values: { ili: b, other_id: `${pisana}` } },
    ]);
  }

  expect((await lex.commit([set(moggy, 'ili', b)])).warnings).toEqual([]);
  await expect(clone(pisana, en)).rejects.toMatchObject(exists(moggy));
  await clone(cat, bg);
});

it('refuses a retired name that is none, is in use there, or is not there', async () => {
  const { a, cat } = await pets();
  const change = (name: string, kind = 'NAME_KIND_ILI') => ({ synset: cat, name: { kind, name } });
  for (const [operation, message] of [
    [{ addRetiredName: change('in') }, 'is not an ILI'],
    [{ addRetiredName: change('x', 'NAME_KIND_UNSPECIFIED') }, 'kind is NAME_KIND_ILI'],
    [{ addRetiredName: change(a) }, 'Change its ILI first'],
    [{ removeRetiredName: change('x') }, 'has no retired ILI'],
  ] as const) {
    await expect(lex.commit([operation])).rejects.toThrow(message);
  }
});
