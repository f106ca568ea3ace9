// The steps of docs/new-wordnet.md, for its test and its screenshots. The store has WordNet 3.0.
import { Role } from '@proto/access/v1/access';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import type { Page } from 'playwright-core';
import { button } from './editor';
import type { Workbench } from './workbench';

const PASSWORD = 'a long password';
const GAP = '-';

/** What the translator types for each concept. The Danish is model-written. */
export const WORDS: Record<string, string> = {
  'musical_instrument.n.01': 'musikinstrument, instrument',
  'keyboard_instrument.n.01': 'tasteinstrument',
  'stringed_instrument.n.01': 'strengeinstrument',
  'wind_instrument.n.01': 'blæseinstrument',
  'percussion_instrument.n.01': 'slaginstrument',
  'double-reed_instrument.n.01': GAP,
  'piano.n.01': 'klaver, piano',
  'grand_piano.n.01': 'flygel',
  'harpsichord.n.01': 'cembalo',
  'organ.n.05': 'orgel',
  'guitar.n.01': 'guitar',
  'violin.n.01': 'violin',
  'cello.n.01': 'cello, violoncel',
  'harp.n.01': 'harpe',
  'banjo.n.01': 'banjo',
  'lute.n.02': 'lut',
  'woodwind.n.01': 'træblæseinstrument',
  'flute.n.01': 'fløjte, tværfløjte',
  'clarinet.n.01': 'klarinet',
  'oboe.n.01': 'obo',
  'bassoon.n.01': 'fagot',
  'sax.n.02': 'saxofon',
  'brass.n.02': 'messingblæseinstrument',
  'cornet.n.01': 'trompet, kornet',
  'trombone.n.01': 'basun, trombone',
  'harmonica.n.01': 'mundharmonika',
  'accordion.n.01': 'harmonika',
  'bagpipe.n.01': 'sækkepibe',
  'drum.n.01': 'tromme',
  'cymbal.n.01': 'bækken',
};

const SHEET = `ili;literals;definition
en:bowed_stringed_instrument.n.01;strygeinstrument;strengeinstrument, der spilles med bue
en:viola.n.03;bratsch, viola;strygeinstrument, der er lidt større end en violin
en:piano.n.01;pianoforte;tasteinstrument, hvor hamre slår på strenge
`;

const upload = (name: string, text: string) => ({
  name,
  mimeType: 'text/plain',
  buffer: Buffer.from(text),
});

/** `open` gives a new window at a path, for someone who has given no name. */
export async function newWordnetSteps(workbench: Workbench, open: (path: string) => Promise<Page>) {
  const query = workbench.client(QueryServiceDefinition);
  const concepts = await Promise.all(
    Object.entries(WORDS).map(async ([name, words]) => {
      const { id, ili } = (await query.search({ text: `en:${name}`, pageSize: 1 })).hits[0].synset;
      return { id, ili, words };
    }),
  );
  const account = { name: 'editor1', role: Role.ADMINISTRATOR };
  await workbench.client(AccountServiceDefinition).createAccount({ account, password: PASSWORD });
  const token = (await workbench.cli(['user', 'token', account.name])).stdout.trim();

  async function signIn(name: string, path: string) {
    const page = await open(path);
    await page.getByLabel('Your name').fill(name);
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
    await page.getByText('Live', { exact: true }).waitFor();
    return page;
  }
  const lead = await signIn(account.name, '/wordnets');
  const dialog = lead.getByRole('dialog');
  const link = (name: string | RegExp) => lead.getByRole('link', { name, exact: true });
  const shownIn = (page: Page) =>
    page.getByRole('region', { name: 'Concept' }).getByRole('heading').getByRole('link');

  return {
    lead,
    token,

    async createWordnet() {
      await button(lead, 'New empty wordnet').click();
      const fields = { id: 'da', language: 'da', label: 'Dansk', licence: 'CC BY 4.0' };
      for (const [name, value] of Object.entries(fields)) {
        await dialog.locator(`[name=${name}]`).fill(value);
      }
      await button(dialog, 'Create').click();
    },

    async chooseConcepts() {
      await link('Translate into da').click();
      await lead.getByLabel('Definitions may wait').check();
      await lead.getByPlaceholder('May wait').waitFor();
      await lead.getByLabel('Concepts').selectOption('Of a list of ILIs');
      const list = upload('instruments.txt', concepts.map(({ ili }) => ili).join('\n'));
      await lead.getByLabel('List of ILIs', { exact: true }).setInputFiles(list);
    },

    /** Answers every concept as it comes, with its words and one key. It never touches the mouse. */
    async translate(beforeEnter?: (words: string) => Promise<void>) {
      let last = '';
      for (let count = 0; count < concepts.length; count++) {
        const next = shownIn(lead).and(lead.locator(`:not([href="${last}"])`));
        last = await next.getAttribute('href');
        const { words } = concepts.find(({ id }) => decodeURIComponent(last).endsWith(`:${id}`));
        if (words !== GAP) await lead.keyboard.insertText(words);
        await beforeEnter?.(words);
        await lead.keyboard.press(words === GAP ? GAP : 'Enter');
      }
      await lead.getByText('The wordnet lacks none of these concepts').waitFor();
    },

    async previewSheet() {
      await link('Wordnets').first().click();
      await button(lead, 'Sheet for da').click();
      await dialog.getByLabel('Files').setInputFiles(upload('strings.csv', SHEET));
      await dialog.getByText('This would make 2 new synsets and 1 changed synset.').waitFor();
      await dialog.getByText('2 other synsets move under a new one.').waitFor();
    },

    async applySheet() {
      await button(dialog, 'Apply').click();
      await dialog.getByText(/^\s*Saved 2 new synsets/).waitFor();
      await lead.keyboard.press('Escape');
    },

    async beginRelease(version: string) {
      await lead.goto(`${workbench.url}/wordnets/da/releases`);
      await button(lead, 'New release…').click();
      await lead.getByRole('list', { name: 'Findings' }).getByRole('link').first().waitFor();
      await dialog.getByLabel('Version').fill(version);
    },

    async finishRelease(version: string) {
      await lead.keyboard.press('Enter');
      await button(lead, `Export ${version}`).waitFor();
    },

    /** A new contributor translates one concept. */
    async contribute() {
      const account = { name: 'contributor1', role: Role.CONTRIBUTOR, wordnets: ['da'] };
      await workbench
        .client(AccountServiceDefinition, { token })
        .createAccount({ account, password: PASSWORD });
      const page = await signIn(account.name, '/wordnets/da/translate');
      await page.getByLabel('Concepts').selectOption('Of a formula');
      await page.getByRole('textbox', { name: 'Formula' }).fill('word(xylophone)');
      await button(page, 'Use formula').click();
      await shownIn(page).getByText('xylophone').waitFor();
      await page.keyboard.type('xylofon');
      await page.keyboard.press('Tab');
      await page.keyboard.type('slaginstrument med stave af træ\n');
      await page.getByRole('cell', { name: 'Proposed' }).waitFor();
    },

    async openProposal() {
      await link(/^Review\s*1$/).click();
      await lead.getByText('slaginstrument med stave af træ').first().waitFor();
      await button(lead, 'Accept').waitFor();
    },

    async accept() {
      await lead.keyboard.press('a');
      await lead.getByText('No open proposals').waitFor();
    },

    async compareReleases() {
      await link('Changes in 1.1').click();
      await lead.getByText('1 synset added').waitFor();
    },
  };
}
