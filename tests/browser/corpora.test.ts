import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import iconv from 'iconv-lite';
import type { Page } from 'playwright-core';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { createCorpus, createSenses, judgeUnits, MARKUP } from '../support/sense-store';
import { startWorkbench, type Workbench } from '../support/workbench';

const WSD = `<?xml version="1.0" encoding="UTF-8"?><corpus lang="en"><text id="d0"><sentence id="d0.s0">
<wf lemma="a" pos="DET">A</wf><instance id="d0.s0.t0" lemma="cat" pos="NOUN">cat</instance></sentence></text></corpus>`;

const upload = (name: string, content: string | Buffer) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(content),
});

describeInBrowser('the Corpora page', () => {
  let workbench: Workbench;
  let browser: Browser;
  let page: Page;
  let senses;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const row = (text: string) => page.getByRole('row').filter({ hasText: text });
  const report = () => page.getByRole('region', { name: 'Import report' });
  const alertWith = (text: string) => page.getByRole('alert').filter({ hasText: text }).waitFor();
  const visit = (address: string) => page.goto(workbench.url + address);

  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    page = await browser.open(`${workbench.url}/corpora`);
  });
  afterEach(async () => {
    expect(browser.faults).toEqual([]);
    expect(await page.locator('main img[src=x], main b').count()).toBe(0);
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  test('asks for a wordnet first, and offers the import once there is one', async () => {
    await page.getByText('A corpus takes its senses from a wordnet').waitFor();
    senses = await createSenses(workbench);
    await page.getByText('Paste a text or drop files below').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('takes a pasted text to the annotation view', async () => {
    await button('Paste a text…').click();
    await page.locator('textarea:focus').fill(`Cats sleep. Some ${MARKUP} do not.`);
    await page.getByLabel('Title').fill('My <b>notes');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await report().getByText('Imported my-b-notes: 1 document, 2 sentences').waitFor();
    await row('my-b-notes').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('link', { name: 'Start annotating' }).click();
    await page
      .getByRole('region', { name: 'List' })
      .getByRole('heading', { name: 'Cats' })
      .waitFor();
  });

  test('keeps a refused import, and asks for what it lacks', async () => {
    await workbench
      .client(CatalogServiceDefinition)
      .createWordnet({ id: 'bg', language: 'bg', label: 'Bulgarian' });
    await visit('/corpora');
    const bytes = JSON.stringify([...iconv.encode('Котката спи.', 'windows-1251')]);
    const dataTransfer = await page.evaluateHandle(`(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(${bytes})], 'my-b-notes.txt'));
      return transfer;
    })()`);
    await button('Paste a text…').waitFor();
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    await page.getByRole('combobox', { name: 'Wordnet' }).selectOption('bg');
    await button('Import').click();
    await alertWith('“Replace”');
    expect(await page.getByRole('alert').innerText()).not.toContain('--');
    await page.locator('[name=as]:focus').fill('котки');
    await page.keyboard.press('Enter');
    await alertWith('under Encoding');
    await page.locator('[name=encoding]:focus').fill('windows-1251');
    await page.keyboard.press('Enter');
    await row('котки').getByText('Bulgarian').waitFor();
    await page.getByRole('link', { name: 'Annotate котки' }).click();
    await page.getByRole('heading', { name: 'Котката' }).waitFor();
  });

  test('reads a key file, reports a sense that the wordnet lacks, and leads to its unit', async () => {
    await visit('/corpora');
    await page.getByLabel('Files', { exact: true }).setInputFiles(upload('task.data.xml', WSD));
    await page.getByRole('combobox', { name: 'Wordnet' }).selectOption('en');
    await page
      .getByLabel('Key file')
      .setInputFiles(upload('answers', 'd0.s0.t0 <b>cat%1:05:00::\n'));
    await button('Import').click();
    await report().getByText('1 unit, 1 with a sense (0 found in the wordnet)').waitFor();
    await report().getByText('A unit has a sense that the wordnet lacks').click();
    await report().getByText('<b>cat%1:05:00::').waitFor();
    await row('task').getByRole('link', { name: '1 to review' }).click();
    await page.getByText('The file named a sense that the wordnet lacks').waitFor();
  });

  test('takes a folder’s files in the order of their names', async () => {
    const folder = path.join(workbench.data, 'Letters');
    const names = ['letter1', 'letter2', 'letter3', 'letter10', 'letter11'];
    mkdirSync(folder);
    for (const name of names) writeFileSync(path.join(folder, `${name}.txt`), `This is ${name}.`);
    await visit('/corpora');
    await page.getByLabel('Folder').setInputFiles(folder);
    await page.getByRole('combobox', { name: 'Wordnet' }).selectOption('en');
    await button('Import').click();
    await page.getByRole('link', { name: 'letters', exact: true }).click();
    await row('letter11').waitFor();
    const listed = await page.getByRole('rowheader').allInnerTexts();
    expect(listed.map((name) => /letter\d+/.exec(name)[0])).toEqual(names);
  });

  test('shows progress by document as others work, and finds documents', async () => {
    const documents = Array.from({ length: 30 }, (_, index) => [
      `part${index + 1}`,
      ['A cat* and a crane*'],
    ]);
    await createCorpus(workbench, { id: 'parts' }, Object.fromEntries(documents));
    await visit('/corpora/parts');
    await page.getByText('1–25 of 30').waitFor();
    await judgeUnits(workbench, 'parts', (_words, index) => index === 2 && senses.cat, {
      name: 'other',
    });
    await row('part2').first().getByRole('img', { name: '1 of 2 units judged' }).waitFor();

    await page.getByLabel('Select part2', { exact: true }).click();
    await page.getByLabel('Select part4', { exact: true }).click({ modifiers: ['Shift'] });
    await button('Assign 3 documents…').click();
    await page.getByRole('checkbox', { name: 'tester' }).check();
    await button('Assign').click();
    await page.getByRole('tab', { name: 'Assigned to me' }).click();
    await page.getByText('1–3 of 3').waitFor();
    await page.getByLabel('I have finished part3').check();
    await page.getByRole('tab', { name: 'Unfinished' }).click();
    await page.getByRole('searchbox').fill('PART3');
    await page.getByText('1–1 of 1').waitFor();
    expect(await page.getByRole('rowheader').allInnerTexts()).toEqual(['part30']);
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('adds a text to a corpus, whose judgements stay', async () => {
    await visit('/corpora/parts');
    await button('Paste a text…').click();
    await page.locator('textarea:focus').fill('Cranes fly.');
    await page.getByLabel('Files', { exact: true }).setInputFiles(upload('stray.txt', 'Stray.'));
    await page.getByText('First import your text').waitFor();
    await page.getByLabel('Title').fill('<b>more');
    await button('Import').click();
    await report().getByText('The corpus now has 31 documents').waitFor();
    await button('Next page').click();
    await row('<b>more').waitFor();
    await page.getByRole('img', { name: '1 of 62 units judged' }).waitFor();
  });

  test.each(['CoNLL-U', 'WSD evaluation XML', 'SemCor', 'Chooser XML', 'JSON Lines'])(
    'exports %s, and imports that file again',
    async (format) => {
      await visit('/corpora/parts');
      await button('Export').click();
      await page.getByRole('radio', { name: format }).check();
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('dialog').getByRole('button', { name: 'Export' }).click(),
      ]);
      await visit('/corpora');
      const file = upload(download.suggestedFilename(), readFileSync(await download.path()));
      await page.getByLabel('Files', { exact: true }).setInputFiles(file);
      await page.locator('[name=as]').fill('copy');
      await page.getByRole('combobox', { name: 'Wordnet' }).selectOption('en');
      await page.getByLabel('Replace the corpus').check();
      await button('Import').click();
      // The first time, there is nothing to replace.
      if (format !== 'CoNLL-U') {
        await page
          .getByRole('dialog', { name: 'Replace copy?' })
          .getByRole('button', { name: 'Replace' })
          .click();
      }
      await report()
        .getByText(/31 sentences.* 1 with a sense\./)
        .waitFor();
    },
  );

  test('makes a corpus independent, its layer becoming the gold one', async () => {
    await visit('/corpora/parts');
    await button('Settings').click();
    await page.getByRole('radio', { name: /^Independent/ }).check();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Save').click();
    await page.getByRole('img', { name: '0 of 62 units judged' }).waitFor();
    await page.getByRole('img', { name: '1 of 62 units judged' }).waitFor();
    await page.getByRole('link', { name: 'Agreement' }).click();
    await page.getByText('Nobody has judged anything here').waitFor();
  });

  test('deletes a corpus only after asking, and tells those who have it open', async () => {
    const other = await browser.open(`${workbench.url}/corpora/parts`);
    await other.getByRole('table', { name: 'Documents' }).waitFor();
    const question = page.getByRole('dialog', { name: 'Delete parts?' });
    await button('Settings').click();
    await button('Delete the corpus…').click();
    await question.getByText('31 documents and 1 judgement (gold: 1)').waitFor();
    await question.getByRole('button', { name: 'Cancel' }).click();
    await button('Delete the corpus…').click();
    await question.getByRole('button', { name: 'Delete' }).click();
    await row('task').waitFor();
    expect(await row('parts').count()).toBe(0);
    await other.getByText('There is no such corpus').waitFor();
  });
});
