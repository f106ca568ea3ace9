import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { refusal, type TestLexicon, useLexicon, visdic } from '../testing/lexicon';

describeEachStorage('rights and names in the catalog', (storage) => {
  let lex: TestLexicon;
  useLexicon((started) => (lex = started), { storage });
  const read = async () => (await lex.catalog.getCatalog({})).catalog;
  const checksOff = async (id: string) =>
    (await read()).wordnets.find((wordnet) => wordnet.id === id).disabledChecks;
  const originOf = async (id: string) =>
    (await lex.catalog.getOrigins({}, { as: person('hydra', Role.SERVICE) })).origins[id];

  it('keeps an editor with no wordnet from the team’s checks, by every route', async () => {
    const as = person('editor', Role.EDITOR, [await lex.createWordnet()]);
    const check = { name: 'Kept', formula: 'false' };
    const { revision } = await lex.catalog.saveCheck({ check }, { as });
    for (const wordnets of [[], ['absent']]) {
      const idle = { as: person('editor', Role.EDITOR, wordnets) };
      for (const attempt of [
        () => lex.catalog.deleteCheck(check, idle),
        () => lex.catalog.saveCheck({ check: { ...check, formula: 'true' } }, idle),
        () => lex.history.revert({ revision }, idle),
      ]) {
        await expect(attempt()).rejects.toMatchObject(
          refusal('permission_denied', 'the editor of a wordnet may'),
        );
      }
      await expect(lex.history.undo({}, idle)).rejects.toMatchObject({ reason: 'nothing_to_undo' });
    }
    expect((await read()).checks).toMatchObject([check]);
    await lex.history.revert({ revision }, { as });
    expect((await read()).checks).toEqual([]);
  });

  it('starts a new check turned on, though a deleted one of its name was off', async () => {
    const id = await lex.createWordnet();
    const check = { name: 'Mine', formula: 'false' };
    await lex.catalog.saveCheck({ check });
    await lex.catalog.updateWordnet({ id, disableChecks: ['Mine', 'W603'] });
    await lex.catalog.saveCheck({ check: { ...check, formula: 'true' } });
    await lex.history.revert(await lex.catalog.deleteCheck(check));
    expect(await checksOff(id)).toEqual(['Mine', 'W603']);

    await lex.catalog.deleteCheck(check);
    const added = await lex.catalog.saveCheck({ check });
    expect(await checksOff(id)).toEqual(['W603']);
    await lex.history.revert(added);
    expect(await checksOff(id)).toEqual(['Mine', 'W603']);
  });

  it('tells a wordnet that is replaced or brought back from a new one of its id', async () => {
    const options = { as: 'x', lang: 'bg' };
    await lex.import(options, visdic('1: one'));
    const first = await originOf('x');
    const { revision } = await lex.import({ ...options, replace: true }, visdic('1: two'));
    expect(await originOf('x')).toBe(first);
    await lex.history.revert({ revision });
    await lex.history.revert(await lex.catalog.deleteWordnet({ id: 'x' }));
    expect(await originOf('x')).toBe(first);

    await lex.catalog.deleteWordnet({ id: 'x' });
    await lex.import({ ...options, replace: true }, visdic('1: one'));
    const second = await originOf('x');
    await lex.catalog.deleteWordnet({ id: 'x' });
    await lex.catalog.createWordnet({ id: 'x', language: 'bg' });
    expect(new Set([first, second, await originOf('x')]).size).toBe(3);
  });

  it('gives a new wordnet neither the settings nor the undone edits of a deleted one', async () => {
    const id = await lex.createWordnet();
    const [cat] = await lex.nouns(id, 'cat');
    await lex.catalog.updateWordnet({ id, disableChecks: ['W603'] });
    const edit = await lex.commit([{ deleteSynset: { id: cat.id } }]);
    const deletion = await lex.catalog.deleteWordnet({ id });
    const creation = await lex.catalog.createWordnet({ id, language: 'da' });
    expect(await checksOff(id)).toEqual([]);
    for (const attempt of [() => lex.history.undo({}), () => lex.history.revert(edit)]) {
      await expect(attempt()).rejects.toMatchObject(refusal('aborted', 'another now has its id'));
    }

    await lex.history.revert(creation);
    await lex.history.revert(deletion);
    await lex.history.revert(edit);
    expect((await lex.dump(id)).synsets).toEqual([cat]);
  });
});
