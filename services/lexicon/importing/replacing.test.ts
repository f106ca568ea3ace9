import { describeEachStorage } from '@libs/platform/testing/servers';
import { person } from '@libs/platform/testing/services';
import { link, set, type TestLexicon, useLexicon, visdic } from '../testing/lexicon';

describeEachStorage('replacing a wordnet', (storage) => {
  let lexicon: TestLexicon;
  useLexicon((started) => (lexicon = started), { storage });
  const workOn = (wordnet: string) => lexicon.history.getWordnetWork({ wordnet });

  /** A file with no id of its own is stored under its language. */
  async function imported(lang: string) {
    await lexicon.import({ lang }, visdic('a: cat', 'b: dog'));
    return (await lexicon.dump(lang)).synsets;
  }

  it('counts the edits in effect since the import, and what leads into the wordnet', async () => {
    const [cat, dog] = await imported('bg');
    const other = await lexicon.createWordnet();
    const [pet] = await lexicon.nouns(other, 'pet');
    await lexicon.commit([link(pet.id, 'causes', cat.id), link(pet.id, 'causes', dog.id)]);
    await lexicon.commit([set(cat.id, 'bcs', '1')], { as: person('Ana') });
    await lexicon.commit([set(cat.id, 'bcs', '2')], { as: person('Boris') });
    await lexicon.history.undo({}, { as: person('Boris') });
    await lexicon.commit([set(dog.id, 'bcs', '3')], { as: person('Vera') });
    await lexicon.history.undo({}, { as: person('Vera') });
    await lexicon.history.redo({}, { as: person('Vera') });
    await lexicon.catalog.updateWordnet({ id: 'bg', label: 'Bulgarian' });
    lexicon.corpora.push({ id: 'tales', wordnet: 'bg' });
    const work = {
      editCount: 2,
      authors: ['Vera', 'Ana'],
      latestEdits: [expect.stringContaining('{dog'), expect.stringContaining('{cat')],
      incomingLinks: { [other]: 2 },
      corpora: ['tales'],
    };
    expect(await workOn('bg')).toMatchObject(work);

    const report = await lexicon.import({ lang: 'bg', replace: true }, visdic('a: cat'));
    expect(report.wordnets[0].overwrittenEditCount).toBe(2);
    expect(report.warnings).toEqual(
      [
        'The wordnet "bg" was replaced, since the files suggest that id.',
        'This overwrote 2 edits of "bg", except what the files also have.',
        'This removed 1 link between wordnets.',
      ].map((cost) => `${cost} To take that back, revert revision ${report.revision}.`),
    );
    expect(await workOn('bg')).toMatchObject({ editCount: 0, incomingLinks: { [other]: 1 } });
    await lexicon.history.revert({ revision: report.revision });
    expect(await workOn('bg')).toMatchObject(work);
  });

  it('counts on through a long history', async () => {
    const [cat] = await imported('fi');
    for (let at = 0; at < 260; at++) await lexicon.commit([set(cat.id, 'bcs', `${at}`)]);
    const { editCount, latestEdits } = await workOn('fi');
    expect([editCount, latestEdits.length]).toEqual([260, 5]);
  });

  it('has no warning for a named wordnet that nobody edited', async () => {
    await imported('da');
    const report = await lexicon.import({ as: 'da', replace: true }, visdic('a: cat'));
    expect(report).toMatchObject({ wordnets: [{ replaced: true }], warnings: [] });
  });

  it('with consent, replaces only the wordnet that was agreed to, as it was then', async () => {
    const [cat] = await imported('de');
    const replace = (revisions: object) =>
      lexicon.import({ lang: 'de', replace: true, consent: { revisions } }, visdic('c: cow'));
    const unconfirmed = {
      code: 'failed_precondition',
      reason: 'replace_unconfirmed',
      details: { wordnets: ['de'] },
    };
    const seen = (await workOn('de')).lastRevision;
    await expect(replace({})).rejects.toMatchObject(unconfirmed);
    await expect(replace({ other: seen })).rejects.toMatchObject(unconfirmed);
    await lexicon.commit([set(cat.id, 'bcs', '1')]);
    await expect(replace({ de: seen })).rejects.toMatchObject(unconfirmed);
    expect(await lexicon.get(cat.id)).toMatchObject({ bcs: '1' });
    const { wordnets } = await replace({ de: (await workOn('de')).lastRevision });
    expect(wordnets).toMatchObject([{ replaced: true, removedSynsetCount: 2 }]);
  });
});
