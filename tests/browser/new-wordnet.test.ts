import { type Browser, describeInBrowser, startBrowser } from '../support/browser';
import { button, download } from '../support/editor';
import { newWordnetSteps, WORDS } from '../support/new-wordnet';
import { outlineOf } from '../support/translating';
import { startWorkbench, type Workbench } from '../support/workbench';

describeInBrowser('a new wordnet', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([
      startWorkbench({ prepared: 'pwn30' }),
      startBrowser(),
    ]);
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  it('goes from empty through 30 concepts, a sheet and a proposal to two releases', async () => {
    const steps = await newWordnetSteps(workbench, (path) =>
      browser.open(workbench.url + path, { name: '' }),
    );
    const { lead, token } = steps;
    const outline = () => outlineOf(workbench, 'da', token);

    await lead.getByRole('link', { name: 'Hydra', exact: true }).click();
    await lead.getByRole('link', { name: 'Work in another language' }).click();
    await steps.createWordnet();
    await lead.getByRole('link', { name: 'Translate into da' }).waitFor();
    expect(await lead.getByRole('link', { name: 'Translate into en' }).count()).toBe(0);
    await steps.chooseConcepts();
    expect(await outline()).toEqual([]);
    await steps.translate();
    const translated = await outline();
    expect(translated).toHaveLength(30);
    expect(translated.map((line) => line.split(' < ')[0]).sort()).toEqual(
      Object.values(WORDS)
        .map((words) => (words === '-' ? 'gap' : words))
        .sort(),
    );
    expect(translated.filter((line) => !line.includes(' < '))).toEqual([
      'musikinstrument, instrument',
    ]);
    expect(translated).toEqual(
      expect.arrayContaining([
        'flygel < klaver',
        'obo < gap',
        'gap < træblæseinstrument',
        'violin < strengeinstrument',
      ]),
    );

    await steps.previewSheet();
    expect(await outline()).toEqual(translated);
    await steps.applySheet();
    const first = await outline();
    expect(first).toHaveLength(32);
    expect(first).toEqual(
      expect.arrayContaining([
        'violin < strygeinstrument',
        expect.stringMatching(/^klaver, piano, pianoforte: tasteinstrument, hvor/),
      ]),
    );
    await steps.beginRelease('1.0');
    await steps.finishRelease('1.0');

    await steps.contribute();
    await steps.openProposal();
    expect(await outline()).toEqual(first);
    await steps.accept();
    expect(await outline()).toEqual([
      ...first,
      'xylofon: slaginstrument med stave af træ < slaginstrument',
    ]);
    await lead.getByRole('link', { name: 'History' }).click();
    await lead.getByText(/Accepted by editor1, from\s*contributor1/).waitFor();

    await steps.beginRelease('1.1');
    await steps.finishRelease('1.1');
    await steps.compareReleases();
    for (const [version, synsets] of Object.entries({ '1.0': 32, '1.1': 33 })) {
      await button(lead, `Export ${version}`).click();
      const text = await download(button(lead, 'Export'));
      expect(/<Lexicon [^>]*version="([^"]*)"/.exec(text)[1]).toBe(version);
      expect(text.match(/<Synset /g)).toHaveLength(synsets);
      await lead.reload();
    }
    expect(browser.faults).toEqual([]);
  });
});
