import { readFileSync } from 'node:fs';
import { Role } from '@proto/access/v1/access';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { Reason } from '@proto/annotation/v1/model';
import { TeamServiceDefinition } from '@proto/annotation/v1/team';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import type { Locator, Page } from 'playwright-core';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { runCli } from '../support/processes';
import { createCorpus, createSenses, judgeUnits, NOUNS } from '../support/sense-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { annotationView } from './annotation-page';

const PASSWORD = 'a long password';
const TEXTS = { river: ['A bank* and a cat*'], yard: ['A crane*'] };

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
const textsOf = async (parts: Locator) => {
  await parts.first().waitFor();
  return (await parts.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim());
};
const alertWith = (page: Page, text: string) =>
  page.getByRole('alert').filter({ hasText: text }).waitFor();

async function dropFile(page: Page) {
  const dataTransfer = await page.evaluateHandle(`(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['A cat.'], 'study.txt'));
    return transfer;
  })()`);
  await page.dispatchEvent('h1', 'drop', { dataTransfer });
}

describeInBrowser('leading a team', () => {
  let workbench: Workbench;
  let browser: Browser;
  let senses;
  let lead: Page;
  const tokens: Record<string, string> = {};
  /** The workbench as one of the accounts uses it. */
  const as = (name: string) => ({
    ...workbench,
    client: (service) => workbench.client(service, { token: tokens[name] }),
  });
  const visit = (page: Page, address: string) => page.goto(`${workbench.url}/corpora${address}`);

  async function signIn(name: string) {
    const page = await browser.open(`${workbench.url}/corpora/study`, { name: '' });
    await page.getByLabel('Your name').fill(name);
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByRole('table', { name: 'Documents' }).waitFor();
    return page;
  }

  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    senses = await createSenses(workbench);
    await createCorpus(workbench, { id: 'study', independent: true }, TEXTS);
    await judgeUnits(workbench, 'study', (words) => words === 'bank' && senses.slope, {
      name: 'ana',
    });
    await workbench
      .client(TeamServiceDefinition)
      .acceptAgreements({ corpus: 'study', withUnopposed: true });
    const ofBo = { bank: senses.lender, cat: { reason: Reason.NO_FITTING_SENSE } };
    await judgeUnits(workbench, 'study', (words) => ofBo[words], { name: 'bo' });
    await workbench
      .client(CorpusServiceDefinition)
      .assignDocuments({ corpus: 'study', documentIds: [1], assignees: ['Ana'] });

    const owner = { account: { name: 'owner', role: Role.ADMINISTRATOR }, password: PASSWORD };
    await workbench.client(AccountServiceDefinition).createAccount(owner);
    tokens.owner = (await runCli(['user', 'token', 'owner'], { env: workbench.env })).stdout.trim();
    const accounts = as('owner').client(AccountServiceDefinition);
    for (const account of [
      { name: 'lead', role: Role.EDITOR, wordnets: ['en'] },
      { name: 'ana', role: Role.ANNOTATOR },
      { name: 'bo', role: Role.ANNOTATOR },
    ]) {
      await accounts.createAccount({ account, password: PASSWORD });
    }
    tokens.ana = (await accounts.createToken({ account: 'ana' })).secret;
    lead = await signIn('lead');
  });
  afterEach(() => expect(browser.faults).toEqual([]));
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  test('the lead is offered the accounts, and sees progress, differences from gold and gaps', async () => {
    await lead.getByLabel('Select yard').check();
    await button(lead, 'Assign 1 document…').click();
    await lead.getByRole('checkbox', { name: 'owner' }).waitFor();
    await lead.getByLabel('Others').fill('BO\nnobody');
    await button(lead, 'Assign').click();
    await alertWith(lead, '“nobody” has no account');
    await lead.getByLabel('Others').fill('BO');
    await button(lead, 'Assign').click();
    await lead.getByRole('dialog').waitFor({ state: 'detached' });

    await link(lead, 'Progress').click();
    const table = lead.getByRole('table', { name: 'Progress' });
    await table.getByText('2 of 3').waitFor();
    expect(await textsOf(table.getByRole('row'))).toEqual([
      'Document ana bo',
      'All their documents 50% 1 of 2 0 of 1 finished 66% 2 of 3 0 of 2 finished',
      'river 50% 1 of 2 100% 2 of 2 Not assigned',
      'yard 0% 0 of 1',
    ]);
    expect(await accessibilityFaults(lead)).toEqual([]);

    await link(lead, 'Coverage').click();
    const gaps = lead.getByRole('table', { name: 'Lemmas not covered' });
    expect(await textsOf(gaps.locator('td:nth-child(-n+4)'))).toEqual(['', '1', 'bo']);

    await link(lead, 'Agreement').click();
    await lead.getByText('differs on 1 of 1 unit').waitFor();
    await link(lead, 'List the differences').click();
    const list = lead.getByRole('list', { name: 'Disagreements' });
    expect(await textsOf(list.locator('dt'))).toEqual(['Gold', 'ana', 'bo ≠']);
    await list.getByText(NOUNS.lender[1]).waitFor();
    expect(await accessibilityFaults(lead)).toEqual([]);
    await list.getByRole('link').click();
    await annotationView(lead).at('bank');
  });

  test('the gold layer is exported alone, and each file is named for its layer', async () => {
    await visit(lead, '/study/adjudication');
    await button(lead, 'Export…').click();
    const dialog = lead.getByRole('dialog');
    const start = () => dialog.getByRole('button', { name: 'Export' }).click();
    async function exported() {
      const [download] = await Promise.all([lead.waitForEvent('download'), start()]);
      const text = readFileSync(await download.path(), 'utf8');
      return [download.suggestedFilename(), text.includes('"annotator":"bo"')];
    }
    await dialog.getByRole('radio', { name: 'JSON Lines' }).check();
    expect(await exported()).toEqual(['study-gold.jsonl', false]);
    await dialog.getByRole('combobox').selectOption({ label: 'Every layer (JSON Lines only)' });
    expect(await exported()).toEqual(['study.jsonl', true]);
    await dialog.getByRole('radio', { name: 'CoNLL-U' }).check();
    await start();
    await alertWith(lead, 'Only JSON Lines holds several layers');
  });

  test('an annotator is told who may do what they may not', async () => {
    const ana = await signIn('ana');
    await ana.getByRole('tab', { name: 'Assigned to me' }).click();
    await ana.getByText('1–1 of 1').waitFor();
    await ana.getByText(/Only an editor of .* may add, assign, rename or remove/).waitFor();
    await dropFile(ana);
    await alertWith(ana, 'may add text to this corpus');
    await link(ana, 'Guidelines').click();
    await ana.getByText(/Only an editor of .* may write the guidelines/).waitFor();
    await link(ana, 'Coverage').click();
    await ana.getByText('covers every unit in your layer and the gold one').waitFor();
    await visit(ana, '/study/progress');
    await ana.getByText(/Only an editor of .* may see how far each annotator is/).waitFor();
    await ana.getByRole('heading', { level: 1 }).getByRole('link').click();
    await ana.getByText('Only an editor of a wordnet may import a corpus').waitFor();
    await dropFile(ana);
    await alertWith(ana, 'may import a corpus');
  });

  test('an action says what it costs, and stays with the corpus that it was begun on', async () => {
    const replace = () => createCorpus(as('owner'), { id: 'study', replace: true }, TEXTS);
    await visit(lead, '/study/adjudication');
    await lead.getByLabel('Also the 1 unit').check();
    await judgeUnits(as('ana'), 'study', (words) => words === 'crane' && senses.bird);
    await button(lead, 'Accept 1 unit').click();
    await lead.getByRole('dialog', { name: 'Accept 2 units?' }).getByText('Cancel').click();

    await visit(lead, '');
    await button(lead, 'Paste a text…').waitFor();
    await dropFile(lead);
    await lead.getByLabel('Replace the corpus').check();
    await button(lead, 'Import').click();
    await lead.getByText('5 judgements (gold: 1, ana: 2, bo: 2)').waitFor();
    await judgeUnits(as('ana'), 'study', (words) => words === 'cat' && senses.cat);
    await button(lead, 'Replace').click();
    await alertWith(lead, '1 more judgement would be lost');

    await link(lead, 'study').first().click();
    await button(lead, 'Settings').click();
    await button(lead, 'Delete the corpus…').click();
    await lead.getByText('6 judgements (gold: 1, ana: 3, bo: 2)').waitFor();
    await replace();
    await lead.getByText('One shared layer').waitFor();
    await button(lead, 'Delete').click();
    await alertWith(lead, 'has been replaced by a new import meanwhile');
    expect(await lead.getByRole('dialog').count()).toBe(0);

    // Back from one corpus's page to another's.
    await createCorpus(as('owner'), { id: 'other' }, TEXTS);
    await lead.evaluate(`history.pushState(null, '', '/corpora/other');
      dispatchEvent(new PopStateEvent('popstate'))`);
    await lead.getByRole('heading', { name: 'other' }).waitFor();
    await button(lead, 'Settings').click();
    await lead.getByRole('radio', { name: /^Independent/ }).check();
    await alertWith(lead, 'becomes the gold one');
    await lead.goBack();
    await lead.getByRole('heading', { level: 1, name: /study/ }).waitFor();
    expect(await lead.getByRole('dialog').count()).toBe(0);
  });
});
