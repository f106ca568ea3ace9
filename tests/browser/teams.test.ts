import { readFileSync } from 'node:fs';
import { Role } from '@proto/access/v1/access';
import { Reason } from '@proto/annotation/v1/model';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import type { Locator, Page } from 'playwright-core';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { runCli } from '../support/processes';
import { createCorpus, createSenses, judgeUnits, MARKUP, NOUNS } from '../support/sense-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { annotationView } from './annotation-page';

const PASSWORD = 'a long password';
const [FIRST, SECOND] = ['annotator1', '<i>annotator2'];
const { slope, lender, bird, hoist } = NOUNS;
const STUDY = {
  river: ['The bank* was steep', 'A crane* left the bank*'],
  [MARKUP]: ['The bank* paid for a crane*', 'She ate ice* cream*'],
};

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const link = (page: Page, name: string) => page.getByRole('link', { name, exact: true });
const textOf = async (part: Locator) => (await part.innerText()).replace(/\s+/g, ' ').trim();
const rowsOf = async (page: Page, name: string) => {
  const rows = page.getByRole('table', { name }).locator('tbody tr');
  await rows.first().waitFor();
  return Promise.all((await rows.all()).map(textOf));
};

/** Chooses the row with each text in turn, once the view stands on its words. */
async function choose(page: Page, ...choices) {
  const view = annotationView(page);
  for (const [words, text] of choices) {
    await view.at(words);
    const saved = page.waitForResponse(/AnnotationService\/Save$/);
    await view.choose(text);
    await saved;
  }
}

async function exported(page: Page, layer: string) {
  await page.getByRole('combobox', { name: 'Layer' }).selectOption({ label: layer });
  const dialog = page.getByRole('dialog');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    dialog.getByRole('button', { name: 'Export' }).click(),
  ]);
  return readFileSync(await download.path(), 'utf8');
}

describeInBrowser('a team', () => {
  let workbench: Workbench;
  let browser: Browser;
  let senses;
  let editor: Page;
  let first: Page;
  let second: Page;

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
    await createCorpus(workbench, { id: 'study', independent: true }, STUDY);
    for (const id of ['apart', 'alike']) {
      await createCorpus(workbench, { id, independent: true }, { pets: ['A cat* saw a cat*'] });
      for (const [place, name] of [FIRST, SECOND].entries()) {
        const pick = (_words, index) => (id === 'alike' || index === place) && senses.cat;
        await judgeUnits(workbench, id, pick, { name });
      }
    }
    await createCorpus(
      workbench,
      { id: 'gaps' },
      { news: [`A vlog* on a vlog* of a ${MARKUP}*`, 'A cat* and a bank*'] },
    );
    await judgeUnits(
      workbench,
      'gaps',
      (words) => words === 'bank' && { reason: Reason.NO_FITTING_SENSE },
    );

    const owner = { account: { name: 'owner', role: Role.ADMINISTRATOR }, password: PASSWORD };
    await workbench.client(AccountServiceDefinition).createAccount(owner);
    const token = (await runCli(['user', 'token', 'owner'], { env: workbench.env })).stdout.trim();
    for (const account of [
      { name: 'editor1', role: Role.EDITOR, wordnets: ['en'] },
      { name: FIRST, role: Role.ANNOTATOR },
      { name: SECOND, role: Role.ANNOTATOR },
    ]) {
      await workbench
        .client(AccountServiceDefinition, { token })
        .createAccount({ account, password: PASSWORD });
    }
    [editor, first, second] = [await signIn('editor1'), await signIn(FIRST), await signIn(SECOND)];
  });
  afterEach(async () => {
    expect(browser.faults).toEqual([]);
    expect(await editor.locator('main img[src=x], main i:text("annotator2")').count()).toBe(0);
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));

  test('an editor assigns documents, and the annotators see it at once', async () => {
    await first.getByRole('tab', { name: 'Assigned to me' }).click();
    await first.getByText('No document matches').waitFor();

    await editor.getByLabel('Select every document listed').check();
    await button(editor, 'Assign 2 documents…').click();
    await editor.getByLabel('Others').fill(`${FIRST}\n${SECOND}`);
    expect(await accessibilityFaults(editor)).toEqual([]);
    await button(editor, 'Assign').click();

    await first.getByRole('row').filter({ hasText: MARKUP }).getByText(SECOND).waitFor();
    expect(
      await first.getByRole('navigation', { name: 'Corpus' }).getByRole('link').allInnerTexts(),
    ).toEqual(['Documents', 'Guidelines', 'Coverage']);
    expect(await first.getByRole('button', { name: /Assign|Settings|Choose files/ }).count()).toBe(
      0,
    );
  });

  test('two annotators work, and neither sees the other’s layer', async () => {
    await link(first, 'Annotate').click();
    await choose(first, slope, bird, slope, lender, hoist);
    await first.getByRole('button', { name: 'Group as ice cream' }).waitFor();
    await first.keyboard.press('g');
    await choose(first, NOUNS.sweet);
    await link(first, 'study').click();
    await first.getByRole('img', { name: '6 of 6 units judged' }).waitFor();
    await first.getByLabel('I have finished river').check();

    await second.getByText('has finished').waitFor({ state: 'attached' });
    await second.getByRole('img', { name: '0 of 7 units judged' }).first().waitFor();
    await second.goto(`${workbench.url}/concordance?corpus=study&q=true`);
    await second.getByText('No use of these senses').waitFor();
    await second.goto(`${workbench.url}/corpora/study/agreement`);
    await second.getByText('The layers are private').waitFor();
    await button(second, 'Export').click();
    expect(await second.getByRole('dialog').locator('option').allTextContents()).not.toContain(
      FIRST,
    );
    await button(second, 'Cancel').click();

    await link(second, 'Annotate').click();
    await choose(second, slope, bird, lender, lender, hoist, NOUNS.ice, NOUNS.cream);
    await link(second, 'study').click();
    await second.getByRole('img', { name: '7 of 7 units judged' }).waitFor();
    await second.getByLabel('I have finished river').check();
    await editor.getByText('1 of 2 documents').waitFor();
    expect(await accessibilityFaults(editor)).toEqual([]);
  });

  test('agreement is measured, broken down, and leads to the confused senses', async () => {
    await link(editor, 'Agreement').click();
    // 4 of 5 units agree. Kappa: (0.8 − 6/25) / (1 − 6/25). Alpha: 1 − 9 × 2 / (90 − 16).
    expect(await rowsOf(editor, 'Agreement by pair')).toEqual([
      `${SECOND} and ${FIRST} 5 80.0% 0.74`,
    ]);
    const figure = (name: string) =>
      editor.getByRole('region', { name }).locator('strong').innerText();
    expect([await figure('Observed'), await figure('alpha'), await figure('Grouped')]).toEqual([
      '80.0%',
      '0.76',
      '1',
    ]);
    expect(await rowsOf(editor, 'Agreement by document')).toEqual([
      'river 3 66.7% 0.55 0.50',
      `${MARKUP} 2 100.0% 1.00 1.00`,
    ]);
    await editor.getByRole('tab', { name: 'Part of speech' }).click();
    expect(await rowsOf(editor, 'Agreement by part of speech')).toEqual(['noun 5 80.0% 0.76 0.74']);
    await editor.getByRole('tab', { name: 'Lemma' }).click();
    expect(await rowsOf(editor, 'Agreement by lemma')).toEqual([
      'bank 3 66.7% 0.44 0.40',
      'crane 2 100.0% 1.00 1.00',
    ]);
    expect(await accessibilityFaults(editor)).toEqual([]);

    await link(editor, 'Side by side').click();
    const panes = editor.getByRole('region', { name: /^Dictionary/ });
    await panes.nth(0).getByText(NOUNS.slope[1]).waitFor();
    await panes.nth(1).getByText(NOUNS.lender[1]).waitFor();
  });

  test('adjudication accepts the agreements, and settles senses and boundaries by key', async () => {
    await editor.goto(`${workbench.url}/corpora/study/adjudication`);
    await button(editor, 'Accept 4 units').click();
    await editor.getByRole('img', { name: '4 of 7 units judged' }).waitFor();
    const listed = await editor
      .getByRole('list', { name: 'Disagreements' })
      .locator('mark')
      .allInnerTexts();
    expect(listed).toEqual(['bank', 'ice', 'cream']);
    expect(await accessibilityFaults(editor)).toEqual([]);

    await link(editor, 'Step through them').click();
    await choose(editor, slope);
    await editor.getByText('1 of 2 disagreements to settle').waitFor();
    await choose(editor, [/^ice/, FIRST]);
    await editor.getByText('No disagreement is left').waitFor();
    await editor.goBack();
    await editor.getByRole('img', { name: '6 of 6 units judged' }).waitFor();
  });

  test('export takes the gold layer or an annotator’s', async () => {
    await button(editor, 'Export…').click();
    const nouns = (conllu: string) =>
      conllu
        .split('\n')
        .filter((row) => row.includes('NOUN'))
        .map((row) => /Sense=([^|]+)/.exec(row)?.[1]);
    const gold = await exported(editor, 'Gold');
    const [river, wader, , firm, machine] = nouns(gold);
    expect(new Set([river, wader, firm, machine, undefined]).size).toBe(5);
    expect(nouns(gold).slice(0, 5)).toEqual([river, wader, river, firm, machine]);
    expect(gold).toMatch(/\tice\t.*Unit=.*\n.*\tcream\t.*Unit=/);
    expect(nouns(await exported(editor, FIRST))).toEqual(nouns(gold));
    expect(nouns(await exported(editor, SECOND)).slice(0, 5)).toEqual([
      river,
      wader,
      firm,
      firm,
      machine,
    ]);
    expect(await accessibilityFaults(editor)).toEqual([]);
  });

  test.each([
    ['apart', 'No unit has been judged by more than one'],
    ['alike', 'Every verdict is the same one'],
  ])('a coefficient that is not defined says why: %s', async (corpus, reason) => {
    await editor.goto(`${workbench.url}/corpora/${corpus}/agreement`);
    expect(await textOf(editor.getByRole('region', { name: 'alpha' }))).toContain(
      `Not defined ${reason}`,
    );
    expect((await rowsOf(editor, 'Agreement by pair'))[0]).toMatch(
      new RegExp(`Not defined ?: ${reason}[^:]*$`),
    );
  });

  test('a corpus with private layers cannot become shared', async () => {
    await button(editor, 'Settings').click();
    await editor.getByRole('radio', { name: /^Shared/ }).check();
    await editor
      .getByRole('dialog')
      .getByRole('alert')
      .filter({ hasText: /private/ })
      .waitFor();
    expect(await button(editor, 'Save').isDisabled()).toBe(true);
  });

  test('coverage lists the lemmas with no sense or no fitting one, and leads to their units', async () => {
    await editor.goto(`${workbench.url}/corpora/gaps/coverage`);
    const table = editor.getByRole('table', { name: 'Lemmas not covered' });
    await table.waitFor();
    expect(await table.locator('tbody th a').allInnerTexts()).toEqual(['vlog', MARKUP, 'bank']);
    const counts = await table.locator('td:nth-child(-n+3)').allInnerTexts();
    expect(counts).toEqual(['2', '', '1', '', '', '1']);
    expect(await accessibilityFaults(editor)).toEqual([]);
    await editor.getByRole('rowheader').getByRole('link', { name: 'vlog' }).click();
    await annotationView(editor).at('vlog');
  });
});
