import { Role } from '@proto/access/v1/access';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { Operation } from '@proto/lexicon/v1/operation';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { link, noun } from '../../services/lexicon/testing/lexicon';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { startWorkbench, type Workbench } from '../support/workbench';

const PASSWORD = 'a long password';

describeInBrowser('publishing', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    await workbench
      .client(CatalogServiceDefinition)
      .createWordnet({ id: 'he', language: 'he', label: 'Hebrew' });
    const operations = [
      noun('he', 'חיה', { id: -1 }),
      noun('he', `כלב, ${'א'.repeat(90)}`, { id: -2 }),
      link(-2, 'hypernym', -1),
    ].map(Operation.fromJSON);
    await workbench.client(LexiconServiceDefinition).commit({ operations });
    await workbench.client(ReleaseServiceDefinition).createRelease({ wordnet: 'he', version: '1' });
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  test('an administrator publishes, a phone without scripts reads, and the team signs in', async () => {
    const page = await browser.open(`${workbench.url}/wordnets/he/releases`);
    const button = (name: string) => page.getByRole('button', { name, exact: true });
    const card = page.getByRole('region', { name: 'Publication' });
    await button('Publish…').click();
    await page.getByText('It states no licence').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button('Publish').click();
    await card.getByText('Version 1 is open to everyone on this machine').waitFor();
    await card.getByRole('link', { name: `${workbench.url}/wn/he/` }).click();
    await page.getByRole('link', { name: 'WN-LMF 1' }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);

    const account = { name: 'ana', role: Role.ADMINISTRATOR };
    await workbench.client(AccountServiceDefinition).createAccount({ account, password: PASSWORD });
    const viewport = { width: 320, height: 640 };
    const phone = await browser.open(workbench.url, {
      name: '',
      javaScriptEnabled: false,
      viewport,
    });
    await phone.getByRole('searchbox').fill('כלב');
    await phone.keyboard.press('Enter');
    await phone.getByRole('listitem').getByRole('link').click();
    await phone.getByRole('heading', { name: 'A kind of' }).waitFor();
    const measures = `[
      document.documentElement.scrollWidth,
      document.querySelector('h1').matches(':dir(rtl):lang(he)'),
    ]`;
    expect(await phone.evaluate(measures)).toEqual([viewport.width, true]);

    await page.goto(phone.url());
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByRole('link', { name: 'Sign in' }).click();
    await page.waitForURL('**/start');
    await page.getByLabel('Name').fill('ana');
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByText('Where would you like to start?').waitFor();
    await page.getByRole('link', { name: 'Wordnets' }).click();
    await page.getByRole('link', { name: 'Published' }).click();
    await button('Withdraw').click();
    await page.getByRole('dialog').getByRole('button', { name: 'Withdraw' }).click();
    await card.getByText('It is not published').waitFor();
    expect((await phone.reload()).status()).toBe(404);
    expect(browser.faults).toEqual([]);
  });
});
