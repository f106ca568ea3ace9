import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { createNouns, judge } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectStored, importTexts, openAnnotationView, storedSentences } from './annotation-page';

const SAVE = '**/hydra.annotation.v1.AnnotationService/Save';
const FIND_PLACES = '**/hydra.annotation.v1.TextService/FindPlaces';

describeInBrowser('saving judgements', () => {
  let workbench: Workbench;
  let browser: Browser;
  let synsets;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    synsets = await createNouns(workbench, ['cat', 'cat', 'dog', 'bird']);
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults).toEqual([]);
  });

  const sense = (index: number) => ({ senses: [{ synsetId: synsets[index].id }] });
  async function open(id: string) {
    await importTexts(workbench, { id, wordnet: 'en' }, 'A cat, a dog and a bird.');
    return openAnnotationView(browser, workbench, `${id}/annotate`);
  }

  it('goes on while the server is down, says so, and saves all on its return', async () => {
    const view = await open('outage');
    await view.press('End');
    await view.rows.getByText('meaning 3').waitFor();
    await view.press('ArrowLeft');
    await view.rows.getByText('meaning 2').waitFor();
    await view.press('ArrowLeft');
    await view.rows.getByText('meaning 1').waitFor();

    await workbench.stop('SIGKILL');
    await view.choose('meaning 1');
    await view.press('1', '1');
    await view.looks('bird', 'annotated');
    await view.page.getByText('3 changes not saved yet.').waitFor();
    expect(await accessibilityFaults(view.page)).toEqual([]);

    await workbench.start();
    await view.saved();
    await expectStored(workbench, 'outage', { cat: sense(1), dog: sense(2), bird: sense(3) });
  });

  it('keeps a save over a reload, and applies it once though its answer was lost', async () => {
    const view = await open('reload');
    await view.page.route(SAVE, async (route) => {
      await route.fetch();
      await route.abort();
    });
    await view.choose('meaning 1');
    await view.press('1');
    await view.page.getByText('2 changes not saved yet.').waitFor();
    const unreadable = { 'hydra.saves/annotator1/a': '{"key', 'hydra.v2/saves/annotator1/b': '{}' };
    await view.page.evaluate((items) => void Object.assign(localStorage, items), unreadable);
    await view.page.reload();
    await view.page.getByText('2 changes not saved yet.').waitFor();
    const newer = view.page.getByRole('alert').filter({ hasText: '1 change from a later version' });
    await newer.getByRole('button', { name: 'Hide' }).click();
    await newer.waitFor({ state: 'detached' });
    const damaged = view.page.getByRole('alert').filter({ hasText: 'is damaged' });
    await damaged.getByRole('button', { name: 'Discard' }).click();
    await damaged.waitFor({ state: 'detached' });
    await view.looks('dog', 'annotated');

    await view.page.unrouteAll({ behavior: 'wait' });
    await view.saved();
    await expectStored(workbench, 'reload', { cat: sense(1), dog: sense(2) });
    const [{ id }] = await storedSentences(workbench, 'reload');
    const { entries } = await workbench
      .client(TextServiceDefinition)
      .getUnitHistory({ sentenceId: id });
    expect(entries).toHaveLength(2);
    const keys = await view.page.evaluate(() => Object.keys(localStorage));
    expect(keys.filter((key) => key.includes('saves/'))).toEqual(['hydra.v2/saves/annotator1/b']);
  });

  it('shows a stale tab its clashes, and loses neither side’s work', async () => {
    const view = await open('stale');
    await view.page.route('**/api/events', (route) => route.abort());
    await view.page.reload();
    await view.at('cat');
    const [{ id, units }] = await storedSentences(workbench, 'stale');
    let cut = true;
    await view.page.route(SAVE, (route) => (cut ? route.abort() : route.continue()));
    await view.fill('c', 'typed in the stale tab');
    await view.press('ArrowRight', 'n');
    await view.page.getByText('2 changes not saved yet.').waitFor();
    const changes = [judge(id, units[0], synsets[0]), judge(id, units[1], synsets[2])];
    await workbench
      .client(AnnotationServiceDefinition, { name: 'annotator2' })
      .save({ key: 'other', changes });
    cut = false;

    const clash = (word: string) => view.page.getByRole('alert').filter({ hasText: `“${word}”` });
    await clash('cat').getByText('annotator2 has judged this unit differently').waitFor();
    await clash('cat').getByText('typed in the stale tab').waitFor();
    await view.looks('dog', 'annotated');
    await expectStored(workbench, 'stale', { cat: sense(0), dog: sense(2) });
    expect(await accessibilityFaults(view.page)).toEqual([]);

    await clash('dog').getByRole('button', { name: 'Keep theirs' }).click();
    await clash('cat').getByRole('button', { name: 'Keep mine' }).click();
    await view.saved();
    await expectStored(workbench, 'stale', {
      cat: { ...sense(0), comment: 'typed in the stale tab' },
      dog: sense(2),
    });
  });

  it.each([
    ['a search', 's', 'dog'],
    ['an added word', 'a', 'dog'],
    ['a new synset', 'w', 'a small songbird'],
  ])('closes the dialog of %s though the next stop cannot be found', async (_, key, typed) => {
    const id = `last-${key}`;
    await importTexts(workbench, { id, wordnet: 'en' }, 'A cat.');
    const view = await openAnnotationView(browser, workbench, `${id}/annotate`);
    await view.page.route(FIND_PLACES, (route) => route.abort());
    await view.at('cat');
    await view.fill(key, typed);
    if (key !== 'w') {
      await view.found.filter({ hasText: 'meaning 2' }).waitFor();
      await view.press('Enter');
    }
    await view.dialog.waitFor({ state: 'detached' });
    await expectStored(workbench, id, {
      cat: key === 'w' ? { senses: [{ word: 'cat' }] } : sense(2),
    });
  });
});
