import { eventually } from '@libs/platform/testing/eventually';
import { Role } from '@proto/access/v1/access';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { Operation } from '@proto/lexicon/v1/operation';
import { ReviewServiceDefinition } from '@proto/lexicon/v1/review';
import type { Page } from 'playwright-core';
import { noun } from '../../services/lexicon/testing/lexicon';
import { type Browser, describeInBrowser, startBrowser } from '../support/browser';
import { button, paneOf } from '../support/editor';
import { createTwoWordnets } from '../support/two-wordnets';
import { startWorkbench, type Workbench } from '../support/workbench';

const password = 'a long password';
const ROLES = { anna: Role.ANNOTATOR, carl: Role.CONTRIBUTOR, edda: Role.EDITOR };

describeInBrowser('the first page', () => {
  let workbench: Workbench;
  let browser: Browser;
  const tokens: Record<string, string> = {};

  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    await createTwoWordnets(workbench);
    const owner = { name: 'owner', role: Role.ADMINISTRATOR };
    await workbench.client(AccountServiceDefinition).createAccount({ account: owner, password });
    const token = (await workbench.cli(['user', 'token', 'owner'])).stdout.trim();
    const accounts = workbench.client(AccountServiceDefinition, { token });
    for (const [name, role] of Object.entries(ROLES)) {
      const wordnets = role === Role.ANNOTATOR ? [] : ['bg'];
      await accounts.createAccount({ account: { name, role, wordnets }, password });
      tokens[name] = (await accounts.createToken({ account: name })).secret;
    }
  });
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));

  async function signIn(name: string) {
    const page = await browser.open(workbench.url, { name: '' });
    await page.getByLabel('Your name').fill(name);
    await page.getByLabel('Password').fill(password);
    await page.keyboard.press('Enter');
    await page.getByText('Live', { exact: true }).waitFor();
    return page;
  }
  const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name, exact: true });

  it('is the corpora for an annotator, who is offered no translating', async () => {
    const page = await signIn('anna');
    await page.getByText('There is no corpus yet').waitFor();
    await link(page, 'Wordnets').click();
    await button(page, 'Export bg').waitFor();
    expect(await link(page, /^Translate/).count()).toBe(0);
  });

  it('is their wordnet for an editor and a contributor, until a proposal waits for them', async () => {
    const editor = await signIn('edda');
    await link(paneOf(editor, 'Bulgarian'), /^Translate into Bulgarian/).waitFor();
    await link(editor, 'Validation').click();
    await editor.waitForURL('**/validation?wordnet=bg');
    const contributor = await signIn('carl');
    await contributor.waitForURL('**/wordnets/bg/translate');
    await button(contributor, 'Propose').waitFor();

    const review = (name: string) =>
      workbench.client(ReviewServiceDefinition, { token: tokens[name] });
    const operations = [Operation.fromJSON(noun('bg', 'дума'))];
    const { proposal } = await review('carl').propose({ operations });
    await link(editor, 'Hydra').click();
    await button(editor, 'Accept').waitFor();
    await review('edda').returnProposal({ id: proposal.id, comment: 'Add an example.' });
    await link(contributor, 'Hydra').click();
    await contributor.getByText('Add an example.').waitFor();
  });

  it('gives way to a page that is chosen while the editor opens', async () => {
    const page = await signIn('edda');
    await paneOf(page, 'Bulgarian').waitFor();
    await page.waitForURL(/panes=/);
    await page.goto(`${workbench.url}/healthz`);
    await page.evaluate('localStorage.clear()');
    async function hold(pattern: string) {
      let release: () => void;
      const released = new Promise<void>((resolve) => (release = resolve));
      await page.route(pattern, (route) => released.then(() => route.continue()));
      return release;
    }

    const releaseCatalog = await hold('**/GetCatalog*');
    await page.goto(`${workbench.url}/editor`);
    await page.locator('app-editor-page').waitFor();
    const releaseScripts = await hold('**/chunk-*.js');
    await link(page, 'Corpora').click();
    releaseCatalog();
    // The panes are remembered just before the address is written.
    await eventually(async () =>
      expect(await page.evaluate('Object.keys(localStorage).join()')).toContain('editor.panes'),
    );
    releaseScripts();
    await page.getByRole('heading', { name: 'Corpora' }).waitFor();
  });
});
