import { readFileSync } from 'node:fs';
import { eventually } from '@libs/platform/testing/eventually';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Page } from 'playwright-core';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import {
  createCorpus,
  createSenses,
  judgeUnits,
  MARKUP,
  NOUNS,
  unitsOf,
} from '../support/sense-store';
import {
  describeTeamServer,
  startWorkbench,
  type Topology,
  type Workbench,
} from '../support/workbench';

const ANIMALS = "<hypernym+><literal>word('animal')";
const SENTENCES = [
  `A crane* stood by ${MARKUP}`,
  'The crane* lifted a beam',
  'That crane* dropped it',
  ...Array.from({ length: 60 }, (_, index) => `A cat* was number ${index + 1}`),
];

let workbench: Workbench;
let browser: Browser;
let page: Page;
let senses;

const button = (name: string) => page.getByRole('button', { name, exact: true });
const visit = (path: string) => page.goto(workbench.url + path);
const shows = (text: string) => page.getByText(text, { exact: true }).waitFor();
const cranes = async () =>
  (await unitsOf(workbench, 'zoo')).slice(0, 3).map(({ unit }) => unit.judgement.senses[0]);
const senseOf = (name: string) => ({
  synsetId: senses[name].id,
  literalId: senses[name].literals[0].id,
});

function withZoo(topology: Topology) {
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench({ topology }), startBrowser()]);
    senses = await createSenses(workbench);
    await createCorpus(workbench, { id: 'zoo' }, { '<b>visit': SENTENCES });
    await judgeUnits(workbench, 'zoo', (words) => (words === 'cat' ? senses.cat : senses.bird));
    page = await browser.open(`${workbench.url}/concordance`);
  });
  afterEach(async () => {
    expect(browser.faults).toEqual([]);
    expect(await page.locator('main img[src=x], main b').count()).toBe(0);
  });
  afterAll(() => Promise.all([browser?.close(), workbench?.close()]));
}

describeInBrowser('uses of senses', () => {
  describe('in the concordance', () => {
    withZoo('embedded');

    test('a formula lists its senses’ uses by the page, and downloads them all', async () => {
      await page.locator('[aria-label=Formula]:focus').waitFor();
      expect(await accessibilityFaults(page)).toEqual([]);
      await page.keyboard.insertText(ANIMALS);
      await page.keyboard.press('Enter');
      await shows('63 uses');
      await page.getByRole('row').filter({ hasText: MARKUP }).getByText('<b>visit').waitFor();
      expect(await accessibilityFaults(page)).toEqual([]);

      await button('Next page').click();
      await shows('51–63 of 63');
      await page.reload();
      await page.getByText('was number 60').waitFor();
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        button('Download CSV').click(),
      ]);
      const csv = readFileSync(await download.path(), 'utf8');
      expect(csv.trim().split('\n')).toHaveLength(1 + 63);
      expect(csv).toContain(MARKUP);
    });

    test('a page beyond the end gives the last, and a faulty formula its fault', async () => {
      await visit(`/concordance?q=${encodeURIComponent(ANIMALS)}&page=9`);
      await shows('51–63 of 63');
      await visit(`/concordance?q=${encodeURIComponent('<hypernim>true')}`);
      await page.getByRole('alert').filter({ hasText: 'hypernim' }).waitFor();
      await visit(`/concordance?q=${encodeURIComponent("word('bank')")}`);
      await shows('No use of these senses');
    });

    test('selected lines are given a sense together, and that is undone', async () => {
      await visit(`/concordance?q=${encodeURIComponent(ANIMALS)}`);
      await page.getByLabel('Select line 2,').check();
      await page.getByLabel('Select line 3,').check();
      await page.keyboard.press('s');
      await page.locator('[type=radio]:focus').waitFor();
      await page.getByRole('radio', { name: NOUNS.hoist[1] }).check();
      expect(await accessibilityFaults(page)).toEqual([]);
      await page.keyboard.press('Enter');
      await shows('61 uses');
      expect(await cranes()).toMatchObject(['bird', 'hoist', 'hoist'].map(senseOf));

      await button('Undo').click();
      await shows('63 uses');
      expect(await cranes()).toMatchObject(['bird', 'bird', 'bird'].map(senseOf));
    });

    test('no line is saved if someone has changed one of them meanwhile', async () => {
      await page.getByLabel('Select line 1,').check();
      await page.getByLabel('Select line 2,').check();
      await button('Give 2 lines a sense…').click();
      await page.getByRole('radio', { name: NOUNS.hoist[1] }).check();
      await judgeUnits(workbench, 'zoo', (_words, index) => index === 1 && senses.ice, {
        name: 'other',
      });
      await button('Give this sense').click();
      await page.getByRole('alert').filter({ hasText: 'none was saved' }).waitFor();
      expect(await cranes()).toMatchObject(['bird', 'ice', 'bird'].map(senseOf));
      await button('Cancel').click();
    });

    test('a word’s senses differ by part of speech, number and definition', async () => {
      const meanings = [
        ['n', 'a shore'],
        ['v', 'to tilt'],
      ];
      const operations = meanings.map(([pos, text], at) => {
        const value = {
          id: -1 - at,
          wordnet: 'en',
          pos,
          definitions: [{ text }],
          literals: [{ word: 'slope', sense: '1' }],
        };
        return { action: { $case: 'createSynset', value } };
      });
      const { ids } = await workbench.client(LexiconServiceDefinition).commit({ operations });
      await createCorpus(workbench, { id: 'hills' }, { hill: ['A slope* can slope*'] });
      await judgeUnits(workbench, 'hills', (_words, at) => ({
        senses: [{ synsetId: ids[-1 - at] }],
      }));
      await visit(`/concordance?q=${encodeURIComponent("<literal>word('slope')")}`);
      await shows('2 uses');
      const labels = await page.locator('app-use-sense').allInnerTexts();
      expect(labels.map((label) => label.replace(/\s+/g, ' '))).toEqual([
        'n slope:1 a shore',
        'v slope:1 to tilt',
      ]);
    });

    test('a line takes any synset that a search finds', async () => {
      await visit(`/concordance?synset=${senses.ice.id}`);
      await page.getByLabel('Select line 1,').check();
      await button('Give 1 line a sense…').click();
      await page.getByRole('tab', { name: 'Any synset' }).click();
      await page.getByRole('combobox', { name: 'Search', exact: true }).fill('animal');
      await page.keyboard.press('Enter');
      await page.getByRole('option', { name: NOUNS.animal[1] }).click();
      await button('Give this sense').click();
      await shows('No use of these senses');
      expect((await cranes())[1]).toMatchObject({ synsetId: senses.animal.id, literalId: 0 });
    });

    test('the Corpus tab follows the corpora, makes examples and opens the text', async () => {
      await visit(`/editor?panes=en:${senses.hoist.id}:corpus`);
      await shows('No use in any corpus');
      await judgeUnits(workbench, 'zoo', (words) => words === 'crane' && senses.hoist, {
        name: 'other',
      });
      await shows('3 uses');
      const uses = page.getByRole('list', { name: 'Uses' }).getByRole('listitem');
      await uses.first().getByRole('button', { name: 'Use as example' }).click();
      await uses.first().getByText('Example', { exact: true }).waitFor();
      await eventually(async () => {
        const { synsets } = await workbench
          .client(LexiconServiceDefinition)
          .getSynsets({ ids: [senses.hoist.id] });
        expect(synsets[0].notes.map(({ text }) => text)).toEqual([`A crane stood by ${MARKUP}`]);
      });
      expect(await accessibilityFaults(page)).toEqual([]);

      await uses.nth(1).getByRole('link', { name: 'crane' }).click();
      await page
        .getByRole('region', { name: 'List' })
        .getByRole('heading', { name: 'crane' })
        .waitFor();
      const [, { sentenceId }] = await unitsOf(workbench, 'zoo');
      expect(new URL(page.url()).searchParams.get('sentence')).toBe(`${sentenceId}`);
    });

    test('a line of right-to-left text runs that way, with its unit in the same column', async () => {
      await workbench
        .client(CatalogServiceDefinition)
        .createWordnet({ id: 'he', language: 'he', label: 'Hebrew' });
      const value = {
        id: -1,
        wordnet: 'he',
        pos: 'n',
        definitions: [{ text: 'חיה' }],
        literals: [{ word: 'חתול' }],
      };
      const lexicon = workbench.client(LexiconServiceDefinition);
      const { ids } = await lexicon.commit({
        key: 'hebrew',
        operations: [{ action: { $case: 'createSynset', value } }],
      });
      await createCorpus(
        workbench,
        { id: 'he', wordnet: 'he' },
        { story: ['זה חתול* קטן', `${'שם ועוד '.repeat(30)}חתול* ישן`] },
      );
      await judgeUnits(workbench, 'he', () => ({ senses: [{ synsetId: ids[-1] }] }));
      await visit(`/concordance?synset=${ids[-1]}`);
      await shows('2 uses');
      const [short, long] = await Promise.all(
        (await page.locator('mark').all()).map((mark) => mark.boundingBox()),
      );
      expect(long.x).toBeCloseTo(short.x, 0);
      expect((await page.getByText('זה', { exact: true }).boundingBox()).x).toBeGreaterThan(
        short.x,
      );
    });

    test('the editor counts the judgements that a deletion touches', async () => {
      await visit(`/editor?synset=${senses.cat.id}`);
      await button('More edits').click();
      await page.getByRole('menuitem', { name: 'Delete the synset' }).click();
      await page.getByText('This touches 60 judgements').waitFor();
    });
  });

  describeTeamServer('with the annotation service stopped', () => {
    withZoo('separate');

    test('the editor goes on, and the uses return with the service, marked for review', async () => {
      const [service] = workbench.servers.annotation;
      await service.stop();
      await visit(`/editor?panes=en:${senses.bird.id}:corpus`);
      await shows('The corpora cannot be read right now');
      await button('More edits').click();
      await page.getByRole('menuitem', { name: 'Delete the synset' }).click();
      await page.getByText('Judgements in corpora cannot be counted right now').waitFor();
      await page.getByRole('dialog').getByRole('button', { name: 'Delete', exact: true }).click();
      await page.getByText(/^Saved: /).waitFor();

      await page.getByRole('link', { name: 'Corpora', exact: true }).click();
      await shows('The corpora could not be listed');
      await service.start();
      await page.getByRole('link', { name: '3 to review' }).waitFor();
    });
  });
});
