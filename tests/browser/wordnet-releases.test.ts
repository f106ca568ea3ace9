import { readFileSync } from 'node:fs';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Operation } from '@proto/lexicon/v1/operation';
import { noun, set } from '../../services/lexicon/testing/lexicon';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { startWorkbench, type Workbench } from '../support/workbench';

const MARKUP = '<img src=x onerror=alert(1)>';

describeInBrowser('the Releases tab', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  test('makes two releases, compares them, and downloads a release and the notes', async () => {
    const commit = (operations: object[]) =>
      workbench
        .client(LexiconServiceDefinition)
        .commit({ operations: operations.map(Operation.fromJSON) });
    await workbench.client(CatalogServiceDefinition).createWordnet({ id: 'pets', language: 'en' });
    const { ids } = await commit([noun('pets', 'cat', { id: -1 }), noun('pets', 'dog')]);
    const page = await browser.open(`${workbench.url}/wordnets/pets/releases`);
    const button = (name: string) => page.getByRole('button', { name, exact: true });
    const changes = page.getByRole('region', { name: 'Changes' });
    async function release(version: string) {
      await button('New release…').click();
      await page.getByRole('list', { name: 'Findings' }).getByRole('link').first().waitFor();
      await page.getByLabel('Version').fill(version);
      await page.keyboard.press('Enter');
    }
    async function download(name: string) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return [file.suggestedFilename(), readFileSync(await file.path(), 'utf8')];
    }

    await page.getByText('There is no release yet').waitFor();
    await button('Details…').click();
    await page.getByLabel('Email').fill('team@example.org');
    await button('Save').click();
    await release('1.0');
    await page.getByRole('link', { name: 'Changes since 1.0' }).click();
    await changes.getByText('No synset differs').waitFor();

    const added = Array.from({ length: 25 }, (_, at) => noun('pets', `pet ${at}`));
    await commit([...added, set(ids[-1], 'definition', MARKUP)]);
    await changes.getByText('25 synsets added, 0 removed, 1 changed').waitFor();
    await release('1.0');
    await page.getByRole('alert').getByText('already has a release 1.0').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByLabel('Version').fill('1.1');
    await page.keyboard.press('Enter');

    await page.getByRole('link', { name: 'Changes in 1.1' }).click();
    await page.waitForURL(/from=1\.0&to=1\.1$/);
    await button('Next page').click();
    await changes.locator('ins').getByText(MARKUP).waitFor();
    expect(await changes.getByRole('listitem').count()).toBe(1);
    expect(await accessibilityFaults(page)).toEqual([]);
    expect(await download('Download release notes')).toEqual([
      'pets-1.0-to-1.1.md',
      expect.stringContaining('# pets, version 1.1'),
    ]);
    await changes.getByLabel('From').selectOption('The beginning');
    await changes.getByText('27 synsets added').waitFor();

    await button('Export 1.0').click();
    const [name, text] = await download('Export');
    expect(name).toBe('pets-1.0.xml');
    expect(text).toContain('email="team@example.org" version="1.0"');
    expect(text).not.toContain('pet 0');
    expect(browser.faults).toEqual([]);
  });
});
