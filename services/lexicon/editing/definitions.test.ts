import { refusal, type TestLexicon, useLexicon } from '../testing/lexicon';

let lex: TestLexicon;
useLexicon((started) => (lex = started));

/** A synset whose list of definitions each caller has seen as it was at first. */
async function begin() {
  const [{ id, definitions: expected }] = await lex.nouns(await lex.createWordnet(), 'cat');
  return {
    old: expected[0].text,
    define: (...texts: string[]) =>
      lex.commit([
        { setDefinitions: { synset: id, expected, definitions: texts.map((text) => ({ text })) } },
      ]),
    stored: async () => (await lex.get(id)).definitions.map(({ text }) => text),
  };
}

describe('a rewritten definition and a second one', () => {
  it('are both kept, whichever is saved first', async () => {
    const [one, two] = [await begin(), await begin()];
    await one.define('a mouser');
    await one.define(one.old, 'a pet');
    await two.define(two.old, 'a pet');
    await two.define('a mouser');
    expect(await one.stored()).toEqual(['a mouser', 'a pet']);
    expect(await two.stored()).toEqual(['a mouser', 'a pet']);
    expect((await two.define('a mouser')).commit).toBeUndefined();
    await expect(two.define('a hunter')).rejects.toMatchObject(
      refusal('aborted', '“a mouser”', { current: ['a mouser', 'a pet'] }),
    );
  });

  it('are taken back one without the other', async () => {
    const { old, define, stored } = await begin();
    const { revision } = await define('a mouser');
    await define(old, 'a pet');
    await lex.history.revert({ revision });
    expect(await stored()).toEqual([old, 'a pet']);
  });
});
