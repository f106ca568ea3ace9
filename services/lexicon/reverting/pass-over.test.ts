import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { Role } from '@proto/access/v1/access';
import { refusal, set, type TestLexicon, useLexicon } from '../testing/lexicon';

describeEachStorage('passing over an edit', (storage) => {
  let lexicon: TestLexicon;
  useLexicon((started) => (lexicon = started), { storage });

  /** An author of their own, who sets fields of a synset of their own. */
  async function author() {
    const wordnet = await lexicon.createWordnet();
    const [{ id }] = await lexicon.nouns(wordnet, 'cat');
    const as = person(`author of ${wordnet}`, Role.EDITOR, [wordnet]);
    return {
      id,
      as,
      sets: async (field: string, value: string) =>
        (await lexicon.commit([set(id, field, value)], { as })).revision,
      take: (direction: 'undo' | 'redo', request = {}) =>
        lexicon.history[direction](request, { as }),
      pass: (revision: number) => lexicon.history.passOver({ revision }, { as }),
      async next() {
        const { undo, redo } = await lexicon.history.getUndoState({}, { as });
        return [undo?.revision, redo?.revision];
      },
    };
  }

  it('reaches the edits before an overtaken one, which stays and can be reverted', async () => {
    const { id, sets, take, pass, next } = await author();
    const [first, second] = [await sets('bcs', '1'), await sets('lexfile', 'mine')];
    const theirs = await lexicon.commit([set(id, 'lexfile', 'theirs')]);
    await expect(take('undo')).rejects.toMatchObject({
      ...refusal('aborted', `Pass over revision ${second}`, { edit: second }),
      reason: 'overtaken',
    });
    await pass(second);
    await pass(second);
    await lexicon.services.restart();
    expect(await next()).toEqual([first, undefined]);
    await take('undo');
    expect(await lexicon.get(id)).toMatchObject({ bcs: '', lexfile: 'theirs' });
    expect(await next()).toEqual([undefined, first]);
    await take('redo');
    for (const revision of [theirs.revision, second]) await lexicon.history.revert({ revision });
    expect(await lexicon.get(id)).toMatchObject({ bcs: '1', lexfile: '' });
  });

  it('reaches the redos after an overtaken one', async () => {
    const { id, sets, take, pass, next } = await author();
    const [first, second] = [await sets('bcs', '1'), await sets('lexfile', 'mine')];
    await take('undo');
    await take('undo');
    await lexicon.commit([set(id, 'bcs', '3')]);
    await expect(take('redo')).rejects.toMatchObject({ code: 'aborted', details: { edit: first } });
    await pass(first);
    expect(await next()).toEqual([undefined, second]);
    await take('redo');
    expect(await lexicon.get(id)).toMatchObject({ bcs: '3', lexfile: 'mine' });
  });

  it('does not bring back a redo that the edit had ended', async () => {
    const { sets, take, pass, next } = await author();
    await sets('bcs', '1');
    await take('undo');
    await pass(await sets('bcs', '2'));
    expect(await next()).toEqual([undefined, undefined]);
  });

  it('is offered for a wordnet that its author has lost, and only to its author', async () => {
    const { as, sets, next } = await author();
    const edit = await sets('bcs', '1');
    await expect(lexicon.history.undo({}, { as: { ...as, wordnets: [] } })).rejects.toMatchObject({
      code: 'permission_denied',
      details: { edit },
    });
    await expect(lexicon.history.passOver({ revision: edit })).rejects.toMatchObject(
      refusal('not_found', 'no edit of yours'),
    );
    expect(await next()).toEqual([edit, undefined]);
  });

  it('undoes only the edit that a dry run showed', async () => {
    const { id, sets, take } = await author();
    const first = await sets('bcs', '1');
    const { reverts } = (await take('undo', { dryRun: true })).commit;
    expect(reverts).toBe(first);
    await sets('lexfile', 'from another tab');
    await expect(take('undo', { reverts })).rejects.toMatchObject(
      refusal('aborted', 'another edit is next'),
    );
    expect(await lexicon.get(id)).toMatchObject({ bcs: '1', lexfile: 'from another tab' });
    await take('undo');
    await take('undo', { reverts });
    expect(await lexicon.get(id)).toMatchObject({ bcs: '', lexfile: '' });
  });
});
