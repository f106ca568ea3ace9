import { collect, eventually } from '@libs/platform/testing/eventually';
import { Reason } from '@proto/annotation/v1/model';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { fileOf } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { annotationView, expectStored, importTexts, openAnnotationView } from './annotation-page';

/** Each synset is a part of speech, its words with commas, a definition, and examples. */
const WORDNETS = {
  en: [
    'n|ice|frozen water',
    'n|cream|fat of milk',
    'n|ice cream|a frozen dessert',
    'n|cream cake|a rich cake',
    'n|cake|baked food',
    'n|book|a written work',
    'v|give|hand over',
    'v|give up|stop keeping',
    'v|book up|fill with bookings',
    'n|vlogger|one who films a diary',
  ],
  bg: [
    'n|учител|човек, който преподава|Учителите говорят с родителите.',
    'n|родител|баща или майка|Родителите четат на приятелите.',
    'n|приятел|близък човек',
    'n|писател|човек, който пише',
    'v|чета|разбирам написаното',
    'v|плета|правя от прежда|Бабите плетат.',
    'v|мета|чистя с метла|Те метат двора.',
    'a|интересен|който задържа вниманието',
    'a|важен|от голямо значение|важни и трудни думи',
    'a|труден|който иска усилие',
    'a|лесен|без усилие|лесни, полезни и удобни неща',
    'a|полезен|който помага',
    'a|удобен|който не пречи',
    'n|гора|много дървета|гори, реки и планини',
    'n|река|течаща вода',
    'n|планина|висока земя',
    'n|книга|подвързани листове',
    'n|дума|единица на речта|Думата е кратка.',
    'n|вода|течност|Водата е студена.',
    'n|училище|място за учене',
    'n|огнище|място за огън|до огнището на игрището',
    'n|игрище|място за игра',
    'n|дете|малък човек',
  ],
  da: ['n|hus|en bygning', 'n|bil|et køretøj', 'n|båd|et fartøj'],
};

function tabOf(synsets: string[]) {
  return synsets.flatMap((synset, at) => {
    const [pos, word, definition, example] = synset.split('|');
    const id = `${String(at + 1).padStart(8, '0')}-${pos}`;
    return [
      `${id}\tlemma\t${word}\n`,
      `${id}\tdef\t0\t${definition}\n`,
      example ? `${id}\texe\t0\t${example}\n` : '',
    ];
  });
}

const sense = (word: string) => ({ senses: [{ word }] });

describeInBrowser('plain text in the app', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    for (const [as, synsets] of Object.entries(WORDNETS)) {
      const files = [fileOf(`${as}.tab`, ...tabOf(synsets))];
      await collect(
        workbench
          .client(TransferServiceDefinition)
          .importWordnet({ options: { as, lang: as }, files }),
      );
    }
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults).toEqual([]);
  });

  async function open(id: string, wordnet: string, ...texts: string[]) {
    await importTexts(workbench, { id, wordnet }, ...texts);
    return openAnnotationView(browser, workbench, `${id}/annotate`);
  }
  const literalsOf = async (word: string) =>
    (await workbench.client(QueryServiceDefinition).search({ text: word, exact: true })).total;

  it('annotates inflected Bulgarian by digits alone, and shows each guess as one', async () => {
    const view = await open('school', 'bg', 'Писателите четат интересни книги в училището.');
    await view.rows.first().getByText('писател?').waitFor();
    await view.list.getByText('a guess').waitFor();
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.press('1', '1', '1', '1', '1');
    await expectStored(workbench, 'school', {
      Писателите: sense('писател'),
      четат: sense('чета'),
      интересни: sense('интересен'),
      книги: sense('книга'),
      училището: sense('училище'),
    });
  });

  it('adds a lemma and not a form, but lets a person insist', async () => {
    const view = await open('adding', 'bg', 'Книгата. Децата. Водица.');
    async function pick(synonym: string) {
      await view.fill('a', synonym);
      await view.found.waitFor();
      await view.press('Enter');
    }
    await pick('книга');
    await view.at('Децата');
    await pick('дете');
    await view.dialog.getByText('That synset has “дете” already').waitFor();
    await view.press('Enter');
    await view.at('Водица');
    await pick('вода');
    await view.dialog.getByText('That synset has “вода” already').waitFor();
    await view.dialog.getByRole('button', { name: 'водица', exact: true }).click();
    await view.dialog.getByRole('button', { name: 'Add and choose' }).click();
    await expectStored(workbench, 'adding', {
      Книгата: sense('книга'),
      Децата: sense('дете'),
      Водица: sense('водица'),
    });
    expect([await literalsOf('книгата'), await literalsOf('децата')]).toEqual([0, 0]);
  });

  it('learns the lemma of a sense that a search found', async () => {
    const view = await open('searching', 'bg', 'Деца.', 'Деца.');
    await view.fill('s', 'дете');
    await view.found.waitFor();
    await view.press('Enter');
    await expectStored(workbench, 'searching', { Деца: sense('дете') });
    await view.rows.filter({ hasText: 'малък човек' }).waitFor();
    await view.looks('Деца', 'open');
  });

  it('groups and judges a likely multiword with one key, and undoes both with one', async () => {
    const view = await open('sweet', 'en', 'Ice cream and books.');
    await view.rows.first().getByText('a frozen dessert').waitFor();
    await view.list.getByText('The word by itself').waitFor();
    await view.press('1');
    await view.at('books');
    await expectStored(workbench, 'sweet', { 'Ice cream': sense('ice cream') });
    await view.press('Control+z');
    await view.at('Ice');
    await expectStored(workbench, 'sweet', {});

    // The next word's list was fetched ahead, with the multiword first.
    await view.press('2', '1');
    await expectStored(workbench, 'sweet', { Ice: sense('ice'), cream: sense('cream') });
  });

  it('reaches each overlapping proposal by key, and asks before one clears a judgement', async () => {
    const view = await open('overlap', 'en', 'An ice cream cake.');
    await view.choose('frozen water');
    await view.at('cream');
    const proposals = view.list.getByRole('button', { name: /Group as/ });
    await proposals.nth(1).waitFor();
    if (!(await proposals.first().innerText()).includes('cream cake')) await view.press('Shift+G');
    await view.press('Shift+G', 'g');
    await view.dialog.getByText('That clears the judgement of “ice”').waitFor();
    await view.dialog.getByRole('button', { name: 'Cancel' }).click();
    await view.dialog.waitFor({ state: 'detached' });
    await view.press('Shift+G', 'g');
    await view.at('cream cake');
    await view.press('1');
    await expectStored(workbench, 'overlap', {
      ice: sense('ice'),
      'cream cake': sense('cream cake'),
    });
  });

  it('forgets a proposal whose word another multiword has taken', async () => {
    const view = await open('stale', 'en', 'She gave the old books up.');
    await view.press('g', '1');
    await view.click('books');
    await view.press('g');
    await view.page.getByText('To group words, mark each').waitFor();
    await expectStored(workbench, 'stale', { 'gave up': sense('give up') });
  });

  it('stops no more at a word that was marked as not content', async () => {
    const view = await open('og', 'da', 'Huset og bilen og båden.');
    await view.press('1', 'x');
    await view.text.locator('.token.passed').waitFor();
    await view.press('1');
    await view.at('båden');
    await expectStored(workbench, 'og', {
      Huset: sense('hus'),
      og: { reason: Reason.NOT_CONTENT_WORD },
      bilen: sense('bil'),
    });
  });

  it('lets a newcomer try a sentence on the first screen', async () => {
    const page = await browser.open(`${workbench.url}/`);
    const trial = page.getByRole('region', { name: 'Try a sentence' });
    await trial
      .getByLabel('A sentence', { exact: true })
      .fill('😄 Vloggers like <b>ice creams</b>');
    await annotationView(page).press('Enter');
    const rows = trial.getByRole('listitem');
    await eventually(async () =>
      expect(await rows.allInnerTexts()).toEqual(
        expect.arrayContaining([
          expect.stringMatching(/^Vloggers.*films a diary/s),
          expect.stringMatching(/^like\s+Not in this wordnet/),
          expect.stringMatching(/^ice creams.*frozen dessert/s),
        ]),
      ),
    );
    expect(await accessibilityFaults(page)).toEqual([]);
    await trial.getByRole('link', { name: /frozen dessert/ }).click();
    await page.getByRole('tabpanel').getByText('a frozen dessert').first().waitFor();
  });
});
