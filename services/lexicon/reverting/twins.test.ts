import { noun, type TestLexicon, useLexicon } from '../testing/lexicon';

let lex: TestLexicon;
useLexicon((started) => (lex = started));

const KEY = 'cat%1:05:00::';

async function create(wordnet: string, fields: object) {
  return (await lex.commit([noun(wordnet, 'cat', fields)])).commit.changes[0].after;
}

describe('taking back a deletion', () => {
  it.each([
    ['ili_taken', { ili: 'i46593' }, { ili: 'eng-30-02121620-n' }],
    ['key_taken', { literals: [{ word: 'cat', key: KEY }] }, undefined],
  ])('warns %s, in a dry run too, and names the twin', async (reason, first, second) => {
    const en = await lex.createWordnet();
    const { id } = await create(en, first);
    const { revision } = await lex.commit([{ deleteSynset: { id } }]);
    const twin = await create(en, second ?? first);
    for (const dryRun of [true, false]) {
      expect((await lex.history.revert({ revision, dryRun })).warnings).toMatchObject([
        { reason, values: { other_id: String(twin.id) } },
      ]);
    }
    expect((await lex.dump(en)).synsets).toMatchObject([{ id }, { id: twin.id }]);
  });

  it('warns of a literal that was made again under another word', async () => {
    const literals = [{ word: 'cat', key: KEY }, { word: 'tom' }];
    const cat = await create(await lex.createWordnet(), { literals });
    const { revision } = await lex.commit([{ removeLiteral: { id: cat.literals[0].id } }]);
    await lex.commit([{ addLiteral: { synset: cat.id, literal: { word: 'puss', key: KEY } } }]);
    expect((await lex.history.revert({ revision })).warnings).toMatchObject([
      { reason: 'key_taken' },
    ]);
  });

  it('does not warn of an ILI or a key that another wordnet has', async () => {
    const fields = { ili: 'c11', literals: [{ word: 'cat', key: KEY }] };
    const { id } = await create(await lex.createWordnet(), fields);
    const { revision } = await lex.commit([{ deleteSynset: { id } }]);
    await create(await lex.createWordnet(), fields);
    expect((await lex.history.revert({ revision })).warnings).toEqual([]);
  });
});
