import { noun, refusal, type TestLexicon, useLexicon } from '../testing/lexicon';

let lex: TestLexicon;
useLexicon((started) => (lex = started));

const KEY = 'cat%1:05:00::';

async function create(wordnet: string, fields: object) {
  return (await lex.commit([noun(wordnet, 'cat', fields)])).commit.changes[0].after;
}

describe('taking back a deletion', () => {
  it.each([
    ['ILI', { ili: 'i46593' }, { ili: 'eng-30-02121620-n' }],
    ['sense key', { literals: [{ word: 'cat', key: KEY }] }, undefined],
  ])('is refused while a later synset has the %s, and names it', async (title, first, second) => {
    const en = await lex.createWordnet();
    const { id } = await create(en, first);
    const { revision } = await lex.commit([{ deleteSynset: { id } }]);
    const twin = await create(en, second ?? first);
    await expect(lex.history.revert({ revision })).rejects.toMatchObject(
      refusal('aborted', `has taken the ${title}`, { synset: twin.id }),
    );
    await lex.history.revert({ revision: revision + 1 });
    await lex.history.revert({ revision });
    expect((await lex.dump(en)).synsets).toMatchObject([{ id }]);
  });

  it('is refused for a literal that was made again under another word', async () => {
    const literals = [{ word: 'cat', key: KEY }, { word: 'tom' }];
    const cat = await create(await lex.createWordnet(), { literals });
    const { revision } = await lex.commit([{ removeLiteral: { id: cat.literals[0].id } }]);
    await lex.commit([{ addLiteral: { synset: cat.id, literal: { word: 'puss', key: KEY } } }]);
    await expect(lex.history.revert({ revision })).rejects.toMatchObject(
      refusal('aborted', /puss.* has taken the sense key/),
    );
  });

  it('brings back one of two that were twins already, or whose ILI another wordnet has', async () => {
    const en = await lex.createWordnet();
    const fields = { ili: 'c11', literals: [{ word: 'cat', key: KEY }] };
    const twins = [await create(en, fields), await create(en, fields)];
    const { revision } = await lex.commit([{ deleteSynset: { id: twins[0].id } }]);
    await create(await lex.createWordnet(), fields);
    await lex.history.revert({ revision });
    expect((await lex.dump(en)).synsets).toEqual(twins);
  });
});
