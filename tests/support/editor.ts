import { readFile } from 'node:fs/promises';
import { eventually } from '@libs/platform/testing/eventually';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import type { Locator, Page } from 'playwright-core';
import { type Browser, startBrowser } from './browser';
import { createTwoWordnets, type Ids } from './two-wordnets';
import { startWorkbench, type Workbench, type WorkbenchOptions } from './workbench';

/** Call it in a `describe`: each of its tests gets the two small wordnets anew, and no page fault. */
export function useEditor(options: WorkbenchOptions = {}) {
  let browser: Browser;
  const lexicon = (name?: string) => editor.workbench.client(LexiconServiceDefinition, { name });

  const editor = {
    workbench: undefined as Workbench,
    ids: undefined as Ids,

    /** Opens English and Bulgarian side by side, at a synset if one is named. */
    async open(at?: keyof Ids, name = 'editor1', url = editor.workbench.url) {
      const id = at ? editor.ids[at] : '';
      const page = await editor.openAddress(`${url}/editor?panes=en:${id},bg:${id}`, name);
      await page.getByText('Live', { exact: true }).waitFor();
      if (at) await page.locator('app-main-view').first().waitFor();
      const [en, bg] = [paneOf(page, 'English'), paneOf(page, 'Bulgarian')];
      await bg.waitFor();
      return { page, en, bg };
    },

    openAddress: (address: string, name = 'editor1') =>
      browser.open(new URL(address, editor.workbench.url).href, { name }),

    /** Commits as someone else, each action given as its name and its value. */
    commit: (...actions: [string, object][]) =>
      lexicon('colleague').commit({
        operations: actions.map(([$case, value]) => ({ action: { $case, value } })),
      }),

    revision: async () => (await lexicon().getSynsets({})).revision,

    /** The synset as the store has it now, with its words, texts and links spelled out. */
    async stored(id: number) {
      const { synset, links } = await editor.workbench
        .client(ViewServiceDefinition)
        .getSynsetView({ id, minRevision: await editor.revision() });
      return {
        ...synset,
        words: synset.literals.map(({ word }) => word),
        definition: synset.definitions[0]?.text,
        linked: links
          .map(
            ({ relation, other }) => `${relation} ${other.text || other.synset.literals[0].word}`,
          )
          .sort(),
      };
    },
  };

  beforeAll(async () => {
    [editor.workbench, browser] = await Promise.all([startWorkbench(options), startBrowser()]);
  });
  beforeEach(async () => {
    editor.ids = await createTwoWordnets(editor.workbench);
  });
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser.close(), editor.workbench.close()]));
  return editor;
}

export const paneOf = (page: Page, label: string) =>
  page.getByRole('region', { name: `Dictionary: ${label}` });

export const button = (within: Page | Locator, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true });

export const field = (within: Page | Locator, name: string) =>
  within.getByRole('textbox', { name, exact: true });

export const results = (within: Page | Locator) =>
  within.getByRole('listbox', { name: 'Results' }).getByRole('option');

/** Waits until the elements have exactly these texts, white space apart. */
export const reads = (elements: Locator, ...texts: string[]) =>
  eventually(async () => {
    const found = await elements.allTextContents();
    expect(found.map((text) => text.replace(/\s+/g, ' ').trim())).toEqual(texts);
  });

/** Waits until the pane's Main view has this heading, such as `{dog:1; hound:1}`. */
export const shows = (pane: Locator, label: string) => reads(pane.locator('.headword'), label);

export const lists = (within: Page | Locator, ...labels: string[]) =>
  reads(results(within).locator('app-synset-label'), ...labels);

export const focused = (element: Locator) =>
  element.and(element.page().locator(':focus')).waitFor();

/** The id of the synset that the pane's Main view shows. */
export const shownId = async (pane: Locator) =>
  Number((await pane.getByTitle('Object id').textContent()).replace('#', ''));

export async function search(within: Page | Locator, text: string, mode = 'Word') {
  await within.getByRole('tab', { name: mode }).click();
  const box =
    mode === 'Formula'
      ? field(within, 'Formula')
      : within.getByRole('combobox', { name: 'Search', exact: true });
  await box.fill(text);
  await box.press('Enter');
}

export async function edit(pane: Locator) {
  await button(pane, 'Edit').click();
  await focused(field(pane, 'Definition'));
}

export async function save(pane: Locator) {
  await button(pane, 'Save').click();
  await pane.getByRole('form', { name: 'Draft' }).waitFor({ state: 'detached' });
}

/** The text of the file that a button downloads. */
export async function download(control: Locator) {
  const [file] = await Promise.all([control.page().waitForEvent('download'), control.click()]);
  return readFile(await file.path(), 'utf8');
}
