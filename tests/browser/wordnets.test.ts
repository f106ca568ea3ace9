import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { eventually } from '@libs/platform/testing/eventually';
import iconv from 'iconv-lite';
import type { Page } from 'playwright-core';
import { BOATS } from '../../services/lexicon/formats/yaml/testing/boats';
import { unpacked } from '../../services/lexicon/formats/yaml/testing/files';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { startWorkbench, type Workbench } from '../support/workbench';

const MARKUP = '<img src=x onerror=alert(1)>';
const VISDIC = `<SYNSET><ID>ENG30-02121620-n</ID><POS>n</POS><DEF>малък хищник</DEF><BCS>1</BCS>
<SYNONYM><LITERAL>котка</LITERAL></SYNONYM><ILR type="hypernym">&lt;b>gone</ILR></SYNSET>`;
const tab = (...words: string[]) =>
  `# Dansk\tdan\t\tCC0\n${words.map((word, at) => `0000${1740 + at}-n\tlemma\t${word}\n`).join('')}`;

/** Keeps the last line of the next import's answer back, from when `release` exists until it is called. */
const HOLD_END = `{
  const real = fetch;
  window.fetch = async (url, options) => {
    const answer = await real(url, options);
    if (!String(url).includes('ImportWordnet')) return answer;
    window.fetch = real;
    const lines = (await answer.text()).split(/(?<=\\n)/);
    const pull = async (body) => {
      if (lines.length === 1) await new Promise((done) => (window.release = done));
      if (lines.length === 0) body.close();
      else body.enqueue(new TextEncoder().encode(lines.shift()));
    };
    return new Response(new ReadableStream({ pull }, { highWaterMark: 0 }), answer);
  };
  undefined;
}`;

describeInBrowser('the Wordnets page', () => {
  let workbench: Workbench;
  let browser: Browser;
  let page: Page;
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const row = (text: string) => page.getByRole('row').filter({ hasText: text });
  const report = () => page.getByRole('region', { name: 'Import report' });
  const alertWith = (text: string) => page.getByRole('alert').filter({ hasText: text }).waitFor();

  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    page = await browser.open(`${workbench.url}/wordnets`);
  });
  afterEach(() => expect(browser.faults).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  test('asks for what a dropped file does not say, then reports its flaws', async () => {
    await page.getByText('There is no wordnet yet').waitFor();
    const bytes = JSON.stringify([...iconv.encode(VISDIC, 'windows-1251')]);
    const dataTransfer = await page.evaluateHandle(`(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(${bytes})], 'bulnet.xml'));
      return transfer;
    })()`);
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    await button('Import').click();
    await alertWith('under Encoding');
    await page.locator('[name=encoding]:focus').fill('windows-1251');
    await page.keyboard.press('Enter');
    await alertWith('under Language');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.locator('[name=lang]:focus').fill('Bulgarian');
    await page.keyboard.press('Enter');

    await report().getByText('1 synset, 1 literal, 1 definition').waitFor();
    await report().getByText('A link leads nowhere').click();
    await report().getByText('bulnet.xml:2: ENG30-02121620-n hypernym <b>gone').waitFor();
    await row('Bulgarian').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  test('imports a folder, and replaces a wordnet only when asked', async () => {
    const folder = path.join(workbench.data, 'dansk');
    mkdirSync(folder);
    writeFileSync(path.join(folder, 'README'), 'Ord.');
    writeFileSync(path.join(folder, 'words.tab'), tab('kat'));
    await page.getByLabel('Folder', { exact: true }).setInputFiles(folder);
    await page.getByText('dansk, 2 files').waitFor();
    await page.evaluate(HOLD_END);
    await button('Import').click();
    // A report invites the next files, which a running import would turn away.
    await eventually(async () => expect(await page.evaluate("'release' in window")).toBe(true));
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
    expect(await report().count()).toBe(0);
    await page.evaluate('release()');
    await report().getByText('Imported Dansk').waitFor();
    await report().getByText('It has no links').waitFor();

    const next = {
      name: 'next.tab',
      mimeType: 'text/plain',
      buffer: Buffer.from(tab('kat', 'hund')),
    };
    await page.getByLabel('Files', { exact: true }).setInputFiles(next);
    await button('Import').click();
    await alertWith('Replace');
    await page.getByLabel('Replace the wordnet').check();
    await button('Import').click();
    await page.getByRole('dialog', { name: 'Replace Dansk (da)?' }).waitFor();
    await button('Replace').click();
    await report().getByText('1 synset stayed').waitFor();
    await row('Dansk').getByRole('cell', { name: '2' }).first().waitFor();
  });

  test('exports, and says what the format could not hold', async () => {
    await button('Export bg').click();
    await page.getByLabel('OMW tab').check();
    const [download] = await Promise.all([page.waitForEvent('download'), button('Export').click()]);
    expect(download.suggestedFilename()).toBe('bg.tab');
    expect(readFileSync(await download.path(), 'utf8')).toContain('02121620-n\tbg:lemma\tкотка');
    await page.getByText('Base concept sets, left out: 1.').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Done').click();
  });

  test.each([
    ['Princeton’s database files', 'bg.zip', 'index.sense'],
    ['OntoLex Turtle', 'bg.ttl', 'ontolex:writtenRep "котка"@bg'],
  ])('exports %s, with its losses', async (format, name, content) => {
    await button('Export bg').click();
    await page.getByLabel(format).check();
    const [download] = await Promise.all([page.waitForEvent('download'), button('Export').click()]);
    expect(download.suggestedFilename()).toBe(name);
    expect(readFileSync(await download.path(), 'utf8')).toContain(content);
    await page.getByText('Base concept sets, left out: 1.').waitFor();
    await button('Done').click();
  });

  test('adds and removes morphologies, and shows them in the history', async () => {
    const dialog = page.getByRole('dialog');
    const choose = (name: string, buffer: Buffer) =>
      dialog
        .getByLabel('Files', { exact: true })
        .setInputFiles({ name, mimeType: 'text/plain', buffer });
    await button('Morphology of bg: Add…').click();
    await dialog.getByText('guessed from the wordnet alone').waitFor();

    await choose('bg.dic', Buffer.from('1\nкотка/A\n'));
    await alertWith('its .aff file is missing');
    const dataTransfer = await page.evaluateHandle(`(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['SET UTF-8\\nSFX A Y 1\\nSFX A а и а'], 'bg.aff'));
      return transfer;
    })()`);
    await dialog.dispatchEvent('drop', { dataTransfer });
    await dialog.getByText('Added bg.dic, a Hunspell dictionary of 1 stem.').waitFor();
    expect(await page.locator('app-import-form').count()).toBe(0);

    await choose(`${MARKUP}.csv`, iconv.encode('хора;човек;animate\n', 'windows-1251'));
    await alertWith('under Encoding');
    await page.locator('[name=encoding]:focus').fill('windows-1251');
    await page.keyboard.press('Enter');
    await dialog.getByText('A tag is not known').waitFor();
    await row(MARKUP).getByText('1 form').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);

    await button('Remove bg.dic').click();
    await page.getByText('will no longer find the lemmas that only it tells').waitFor();
    await button('Remove').click();
    await dialog.locator(':focus', { hasText: 'Removed bg.dic' }).waitFor();
    await page.keyboard.press('Escape');
    await button('Morphology of bg: 1 file').waitFor();

    await page.goto(`${workbench.url}/history`);
    await page.getByText('Removed the morphology “bg.dic” from bg').click();
    await page.getByText('bg.dic, a Hunspell dictionary of 1 stem').first().waitFor();
    await page.goto(`${workbench.url}/wordnets`);
  });

  test('creates, relabels and deletes a wordnet', async () => {
    await button('New empty wordnet').click();
    await page.locator('dialog [name=id]').fill('bg');
    await page.locator('dialog [name=language]').fill('Frensh');
    await button('Create').click();
    await alertWith('No language is known as');
    await page.locator('dialog [name=language]').fill('French');
    await button('Create').click();
    await alertWith('bg');
    await page.locator('dialog [name=id]').fill('fr');
    await button('Create').click();

    await page.getByRole('cell', { name: 'French', exact: true }).waitFor();

    await button('Edit fr').click();
    await page.getByLabel('Label').fill(MARKUP);
    await page.getByLabel('Licence').fill('CC BY 4.0');
    await button('Save').click();
    await row(MARKUP).getByText('CC BY 4.0').waitFor();

    await button('Export fr').click();
    await button('Export').click();
    await alertWith('has no word');
    await button('Cancel').click();

    await button('Delete fr').click();
    await button('Cancel').click();
    await page.reload();
    await button('Delete fr').click();
    await button('Delete').click();
    await row(MARKUP).waitFor({ state: 'detached' });
    expect(await page.getByRole('rowheader').count()).toBe(2);
  });

  test('takes a folder of YAML, gives it back as an archive, and takes that too', async () => {
    const folder = path.join(workbench.data, 'src');
    mkdirSync(path.join(folder, 'yaml'), { recursive: true });
    for (const [name, text] of Object.entries(BOATS)) {
      writeFileSync(path.join(folder, name.endsWith('.csv') ? '' : 'yaml', name), text);
    }
    await page.goto(`${workbench.url}/wordnets`);
    async function importAndExport(picker: string, chosen: string, id: string) {
      await page.getByLabel(picker, { exact: true }).setInputFiles(chosen);
      await page.locator('[name=as]').fill(id);
      await button('Import').click();
      await button(`Export ${id}`).click();
      await page.getByLabel('Open English WordNet’s YAML').check();
      const [file] = await Promise.all([page.waitForEvent('download'), button('Export').click()]);
      const archive = path.join(workbench.data, file.suggestedFilename());
      await file.saveAs(archive);
      expect(await unpacked(readFileSync(archive))).toEqual(BOATS);
      await page.keyboard.press('Escape');
      return archive;
    }
    await importAndExport('Files', await importAndExport('Folder', folder, 'boats'), 'again');
  });
});
