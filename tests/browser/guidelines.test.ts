import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { createSenses, MARKUP } from '../support/sense-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectStored, importTexts, openAnnotationView } from './annotation-page';

describeInBrowser('guidelines and notes on lemmas', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    await createSenses(workbench);
  });
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  const corpora = (name = 'tester') => workbench.client(CorpusServiceDefinition, { name });
  async function open(id: string) {
    await importTexts(workbench, { id, wordnet: 'en' }, 'A cat, a bank and the Banks.');
    return openAnnotationView(browser, workbench, `${id}/annotate`);
  }

  it('are written on the corpus’s page, outlast a reload and a clash, and are a key away', async () => {
    const view = await open('guided');
    await view.press('b');
    await view.dialog.getByText('An editor of the wordnet “en” can write them').waitFor();

    const page = await browser.open(`${workbench.url}/corpora/guided`);
    const text = `First line.\n\n${MARKUP}`;
    await page.getByRole('link', { name: 'Guidelines' }).click();
    await page.getByRole('button', { name: 'Write guidelines' }).click();
    await page.locator('textarea:focus').fill(text);
    await corpora('rival').setGuidelines({ corpus: 'guided', text: 'Theirs.' });
    await page.reload();
    await page.locator('textarea:focus').press('Control+Enter');
    await page.getByRole('alert').getByText('Theirs.').waitFor();
    expect(await page.getByRole('textbox').inputValue()).toBe(text);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('button', { name: 'Replace theirs' }).click();
    await page.getByText('By tester').waitFor();

    expect(await view.dialog.getByText('First line.').innerText()).toBe(text);
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.press('b', '1');
    await view.at('bank');
  });

  it('a note shows to everyone with its lemma, moves no row and costs no request', async () => {
    const view = await open('noted');
    const other = await openAnnotationView(browser, workbench, 'noted/annotate', 'annotator2');
    for (const each of [view, other]) await each.click('bank');
    await other.rows.getByText('the land along a river').waitFor();
    const before = await other.rows.first().boundingBox();
    await view.fill('k', `Rivers 1, money 2. ${MARKUP}`);
    const note = other.list.getByRole('note');
    await note.getByText(MARKUP).waitFor();
    await note.getByText('annotator1').waitFor();
    expect(await other.rows.first().boundingBox()).toEqual(before);
    expect(await accessibilityFaults(other.page)).toEqual([]);

    const requests: string[] = [];
    other.page.on('request', (request) => requests.push(request.url()));
    await other.press('ArrowLeft');
    await note.waitFor({ state: 'detached' });
    await other.press('ArrowRight', 'ArrowRight');
    await other.at('Banks');
    await note.waitFor();
    expect(requests.filter((url) => url.includes('Guidelines'))).toEqual([]);

    await other.press('k');
    await other.dialog.getByRole('button', { name: 'Remove the note' }).click();
    await view.list.getByRole('note').waitFor({ state: 'detached' });
    await expectStored(workbench, 'noted', {});
  });

  it('a note that clashes keeps both texts on screen until a button settles it', async () => {
    const view = await open('clash');
    await view.press('k');
    await view.dialog.getByRole('textbox').fill('Mine.');
    await corpora('rival').setLemmaNote({ corpus: 'clash', lemma: 'CAT', text: 'Theirs.' });
    await view.press('Enter');
    await view.dialog.getByRole('alert').getByText('Theirs.').waitFor();
    await view.press('Enter');
    expect(await view.dialog.getByRole('textbox').inputValue()).toBe('Mine.');
    await view.dialog.getByRole('button', { name: 'Keep theirs' }).click();
    await view.list.getByRole('note').getByText('Theirs.').waitFor();

    await view.page.goto(`${workbench.url}/corpora/clash/guidelines`);
    await view.page.getByRole('button', { name: 'Edit the note on CAT' }).click();
    await view.dialog.getByRole('textbox').fill('Ours.');
    await view.press('Enter');
    await view.page.getByRole('row').getByText('Ours.').waitFor();
  });
});
