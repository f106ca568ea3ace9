import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { createSenses, judgeUnits } from '../support/sense-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectStored, importTexts, openAnnotationView } from './annotation-page';

describeInBrowser('renaming and removing documents', () => {
  let workbench: Workbench;
  let browser: Browser;
  let senses;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    senses = await createSenses(workbench);
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));
  afterEach(() => browser.leaveWindows().then(() => expect(browser.faults).toEqual([])));

  async function open(id: string) {
    await importTexts(workbench, { id, wordnet: 'en' }, 'A cat.', 'A bank, a crane.', 'An animal.');
    const corpora = workbench.client(CorpusServiceDefinition);
    const { documents } = await corpora.getCorpus({ corpus: id });
    return {
      view: await openAnnotationView(browser, workbench, `${id}/annotate`),
      remove: (at: number) =>
        corpora.removeDocuments({ corpus: id, documentIds: [documents[at].id] }),
    };
  }

  it('the page renames, says what a removal costs, and can empty a corpus and fill it again', async () => {
    const { view } = await open('all');
    await judgeUnits(workbench, 'all', (words) => words === 'cat' && senses.cat);
    const page = await browser.open(`${workbench.url}/corpora/all`);
    const button = (name: string) => page.getByRole('button', { name, exact: true });
    await page.getByLabel('Select text1').check();
    await button('Rename…').click();
    await page.locator('[name=name]:focus').fill('text2');
    await page.keyboard.press('Enter');
    await page.getByRole('alert').getByText('has a document "text2" already').waitFor();
    await page.getByRole('textbox', { name: 'Name' }).fill('<b>Pets');
    await page.keyboard.press('Enter');
    await page.getByRole('rowheader', { name: '<b>Pets' }).waitFor();
    await view.page.getByRole('option', { name: '<b>Pets' }).waitFor({ state: 'attached' });

    await page.getByLabel('Select every document listed').check();
    await button('Remove…').click();
    await page.getByText('They have 3 sentences and 1 judgement.').waitFor();
    await button('Cancel').click();
    await expectStored(workbench, 'all', { cat: {} });
    await button('Remove…').click();
    await button('Remove').click();
    await page.getByText('This corpus has no documents').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await view.page.getByText('This corpus has no text').waitFor();

    await importTexts(workbench, { id: 'all', wordnet: 'en', append: true }, 'The cream.');
    await view.at('cream');
  });

  it('a view passes over a removed document that it has read ahead, and keeps its undo', async () => {
    const { view, remove } = await open('ahead');
    await view.press('d');
    await view.saved();
    await remove(1);
    await view.page.getByRole('option', { name: 'text2' }).waitFor({ state: 'detached' });
    await view.press('ArrowRight');
    await view.at('animal');
    await view.press('Control+z');
    await view.at('cat');
    await expectStored(workbench, 'ahead', {});
  });

  it('a view on the document goes on with the next, and tells once of the saves that waited', async () => {
    const { view, remove } = await open('inside');
    await view.press(']');
    await view.at('bank');
    await view.page.route('**/hydra.annotation.v1.AnnotationService/Save', (route) =>
      route.abort(),
    );
    await view.press('1', 'c');
    await view.dialog.getByRole('textbox').fill('A bird?');
    await remove(1);
    await view.page
      .getByRole('option', { name: 'text2', includeHidden: true })
      .waitFor({ state: 'detached' });
    await view.press('Enter');
    await view.page.getByText('The document “text2” has been removed.').waitFor();
    await view.at('animal');
    await view.press('1');

    await view.page.unrouteAll();
    const notice = view.page
      .getByRole('alert')
      .filter({ hasText: '2 changes could not be saved.' });
    await notice.getByText('A bird?').waitFor();
    await notice.getByRole('button', { name: 'Discard' }).click();
    await view.saved();
    await expectStored(workbench, 'inside', { animal: {} });
  });
});
