import { collect } from '@libs/platform/testing/eventually';
import { Cause, Reason } from '@proto/annotation/v1/model';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { fileOf } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectStored, importTexts, openAnnotationView } from './annotation-page';

const BULGARIAN = `# Малък\tbul\t\tCC0
03613294-n\tlemma\tключ
03613294-n\tdef\t0\tметален предмет, с който се отваря брава
09443453-n\tlemma\tизвор
09443453-n\tdef\t0\tмясто, където от земята блика вода
04372370-n\tlemma\tключ
04372370-n\tlemma\tпрекъсвач
04372370-n\tdef\t0\tуред, който пуска и спира тока
02367363-v\tlemma\tвзема решение
02367363-v\tdef\t0\tизбирам как да постъпя
14845743-n\tlemma\tвода
`;

describeInBrowser('annotating by keyboard alone', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([
      startWorkbench({ prepared: 'pwn30' }),
      startBrowser(),
    ]);
    await importTexts(workbench, { id: 'sample', wordnet: 'en', sample: true });
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults).toEqual([]);
  });

  async function synsetOf(word: string, definition: string) {
    const queries = workbench.client(QueryServiceDefinition);
    const { catalog } = await workbench.client(CatalogServiceDefinition).getCatalog({});
    const { hits } = await queries.search({
      text: word,
      pageSize: 100,
      minRevision: catalog.revision,
    });
    return hits.find(({ synset }) => synset.definition.includes(definition)).synset;
  }
  const sense = ({ id }, word: string) => ({ synsetId: id, word });
  async function editorOn({ id, wordnet }) {
    const path = `/editor?panes=${wordnet}:${id}`;
    const editor = await browser.open(workbench.url + path, { name: 'editor1' });
    await editor.getByRole('button', { name: 'Edit', exact: true, disabled: false }).waitFor();
    return editor;
  }

  /** In a second browser, merges a synset into the one that a search shows with some text. */
  async function merge(synset, search: string, into: string) {
    const editor = await editorOn(synset);
    await editor.keyboard.press('m');
    const dialog = editor.getByRole('dialog');
    await dialog.getByRole('combobox', { name: 'Search', exact: true }).fill(search);
    await editor.keyboard.press('Enter');
    await dialog.getByRole('option').filter({ hasText: into }).click();
    await dialog.getByRole('button', { name: 'Merge', exact: true }).click();
    await dialog.waitFor({ state: 'detached' });
  }

  /** In a second browser, deletes a synset. Gives a function that undoes that. */
  async function remove(synset) {
    const editor = await editorOn(synset);
    await editor.keyboard.press('Delete');
    await editor.getByRole('dialog').getByRole('button', { name: 'Delete', exact: true }).click();
    await editor.getByRole('dialog').waitFor({ state: 'detached' });
    return () => editor.keyboard.press('Control+z');
  }

  it('goes on in English while someone merges and deletes the chosen synsets', async () => {
    const text =
      'A crane stood by the bank. Mira turned the light off. Her zoomie was a fair deal.';
    await importTexts(workbench, { id: 'story', wordnet: 'en' }, text);
    const [bird, slope, ridge, switchOff, lamp, romp] = await Promise.all([
      synsetOf('crane', 'wading bird'),
      synsetOf('bank', 'sloping land'),
      synsetOf('bank', 'a long ridge'),
      synsetOf('turn off', 'disengaging a switch'),
      synsetOf('light', 'source of illumination'),
      synsetOf('romp', 'recreational activity'),
    ]);
    const view = await openAnnotationView(browser, workbench, 'story/annotate');

    await view.at('crane');
    await view.list.getByText(/\d+% sure/).waitFor();
    await view.choose('wading bird');
    await view.at('stood');
    await view.press('x');
    await view.at('bank');
    await view.choose('a long ridge');
    await view.at('Mira');
    await view.press('p');
    await view.at('turned');
    await view.looks('off', 'proposed');
    await view.press('g');
    await view.at('turned … off');
    await view.choose('disengaging a switch');
    await view.at('light');
    await view.choose('source of illumination');

    await view.at('zoomie');
    await view.list.getByText('The wordnet has no sense for this').waitFor();
    await view.press('w');
    await view.dialog.waitFor();
    await view.page.keyboard.type('a sudden burst of running about');
    await view.press('Tab', 'Enter');
    await view.dialog.getByRole('combobox', { name: 'Search', exact: true }).waitFor();
    await view.page.keyboard.type('caper');
    await view.press('Enter');
    await view.found.waitFor();
    const results = await view.dialog
      .getByRole('listbox', { name: 'Results' })
      .getByRole('option')
      .allTextContents();
    const steps = results.findIndex((result) => result.includes(romp.definition));
    await view.press(...Array(steps).fill('ArrowDown'), 'Enter');
    await view.dialog.getByRole('button', { name: 'Remove' }).waitFor();
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.press('Enter');
    await view.at('was');
    const burst = await synsetOf('zoomie', 'sudden burst');
    const { links } = await workbench.client(ViewServiceDefinition).getSynsetView({ id: burst.id });
    expect(burst.example).toBe('Her zoomie was a fair deal.');
    expect(links).toMatchObject([{ relation: 'hypernym', other: { id: romp.id } }]);

    await view.find('bank');
    await view.chosen('a long ridge');
    const before = await view.rows.locator('.definition').allTextContents();
    await merge(ridge, 'bank', 'sloping land');
    await view.chosen('sloping land');
    // The sense that went keeps its row, so that every digit means what it did.
    await view.rows.filter({ hasText: 'a long ridge' }).getByText('Removed').waitFor();
    expect(await view.rows.locator('.definition').allTextContents()).toEqual(before);

    const restore = await remove(lamp);
    await view.looks('light', 'review');
    await restore();
    await view.looks('light', 'annotated');
    await remove(bird);
    await view.looks('crane', 'review');
    const judged = {
      crane: { senses: [sense(bird, 'crane')], reviews: [{ cause: Cause.SYNSET_DELETED }] },
      stood: { reason: Reason.NOT_CONTENT_WORD },
      bank: { senses: [sense(slope, 'bank')], reviews: [] },
      Mira: { reason: Reason.NAME },
      'turned off': { senses: [sense(switchOff, 'turn off')], author: 'annotator1' },
      light: { senses: [sense(lamp, 'light')], reviews: [] },
      zoomie: { senses: [sense(burst, 'zoomie')] },
    };
    await expectStored(workbench, 'story', judged);

    await view.press('t', 't', 'ArrowRight');
    await view.at('crane');
    await view.list.getByText('The chosen synset was deleted.').waitFor();
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.choose('lifts and moves heavy objects');
    await view.page.getByText('Units needing review: there are no more.').waitFor();
    await expectStored(workbench, 'story', { ...judged, crane: { reviews: [] } });
  });

  it('does the same in Bulgarian, on a Bulgarian keyboard', async () => {
    const upload = { options: { as: 'bg' }, files: [fileOf('bg.tab', BULGARIAN)] };
    await collect(workbench.client(TransferServiceDefinition).importWordnet(upload));
    const text = 'Мира взе трудно решение. Ключът падна във вода. Там блика чучур край воденица.';
    await importTexts(workbench, { id: 'razkaz', wordnet: 'bg' }, text);
    const view = await openAnnotationView(browser, workbench, 'razkaz/annotate');
    const keyboard = await view.page.context().newCDPSession(view.page);
    const press = async (key: string, code: string) => {
      await keyboard.send('Input.dispatchKeyEvent', { type: 'keyDown', key, code, text: key });
      await keyboard.send('Input.dispatchKeyEvent', { type: 'keyUp', key, code });
    };

    await view.at('Мира');
    await press('з', 'KeyP');
    await view.at('взе');
    await view.fill('e', 'взе', 'взема');
    await view.dialog.waitFor({ state: 'detached' });
    await view.press('Space', 'ArrowRight', 'ArrowRight');
    await press('ж', 'KeyG');
    await view.at('взе … решение');
    await view.choose('избирам как да постъпя');

    await view.find('ключът');
    await view.fill('e', 'Ключът', 'ключ');
    await view.choose('пуска и спира тока');

    // A synset with no definition is told by its English equivalent's.
    await view.find('вода');
    await view.choose('binary compound');

    await view.find('чучур');
    await view.fill('a', 'извор');
    await view.found.waitFor();
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.press('Enter');
    await view.looks('чучур', 'annotated');

    await view.find('воденица');
    await view.press('a');
    await view.dialog.waitFor();
    await view.press('Shift+Tab', 'e', 'Tab');
    await view.page.keyboard.type('water mill');
    await view.press('Enter');
    await view.found.filter({ hasText: 'water wheel' }).waitFor();
    await view.press('Enter');
    await view.dialog.getByText('This wordnet has no equivalent').waitFor();
    await view.page.keyboard.type('мелница, която се движи от вода');
    await view.press('Enter');
    await view.looks('воденица', 'annotated');

    const [key, breaker, spring, mill, waterMill] = await Promise.all([
      synsetOf('ключ', 'брава'),
      synsetOf('ключ', 'тока'),
      synsetOf('чучур', 'блика'),
      synsetOf('воденица', 'мелница'),
      synsetOf('water mill', 'water wheel'),
    ]);
    expect(mill).toMatchObject({ wordnet: 'bg', ili: waterMill.ili });
    await view.find('ключът');
    await merge(breaker, 'ключ', 'брава');
    await view.chosen('брава');
    await remove(spring);
    await view.looks('чучур', 'review');
    await expectStored(workbench, 'razkaz', {
      Мира: { reason: Reason.NAME },
      'взе решение': { senses: [{ word: 'взема решение' }] },
      Ключът: { senses: [sense(key, 'ключ')], reviews: [] },
      вода: { senses: [{ word: 'вода' }] },
      чучур: { senses: [sense(spring, 'чучур')], reviews: [{ cause: Cause.SYNSET_DELETED }] },
      воденица: { senses: [sense(mill, 'воденица')] },
    });
  });
});
