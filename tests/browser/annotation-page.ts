import { collect, eventually } from '@libs/platform/testing/eventually';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { TextServiceDefinition } from '@proto/annotation/v1/text';
import type { Page } from 'playwright-core';
import type { Browser } from '../support/browser';
import { fileOf } from '../support/small-store';
import type { Workbench } from '../support/workbench';

/** Works the annotation view that a page shows, as a person would. */
export function annotationView(page: Page) {
  const text = page.getByRole('region', { name: 'Text', exact: true });
  const list = page.getByRole('region', { name: 'List', exact: true });
  const rows = list.getByRole('option');
  const dialog = page.getByRole('dialog');
  const view = {
    page,
    text,
    list,
    rows,
    dialog,
    /** The highlighted result of a dialog's search. */
    found: dialog.getByRole('listbox', { name: 'Results' }).getByRole('option', { selected: true }),
    /** Presses keys one after another, without waiting for their effect. */
    async press(...keys: string[]) {
      for (const key of keys) await page.keyboard.press(key);
    },
    /** Waits until the current unit has these words, such as `turned … off`. */
    at: (words: string) => list.getByRole('heading', { name: words, exact: true }).waitFor(),
    /** The first token on the screen with this form. */
    token: (form: string) =>
      text
        .locator('.token')
        .and(text.getByText(form, { exact: true }))
        .first(),
    /** Waits until a token is drawn as `open`, `annotated`, `review`, `multiword` and so on. */
    looks: (form: string, look: string) =>
      view
        .token(form)
        .and(text.locator(`.${look}`))
        .waitFor(),
    async click(form: string) {
      await view.token(form).click();
      await view.looks(form, 'current');
    },
    /** Chooses the row that has this text, by its digit or else with the arrows. */
    async choose(content: string) {
      await rows.filter({ hasText: content }).first().waitFor();
      const index = (await rows.allTextContents()).findIndex((row) => row.includes(content));
      if (index < 9) return view.press(`${index + 1}`);
      await view.press(...Array(await rows.count()).fill('ArrowUp'));
      await view.press(...Array(index).fill('ArrowDown'), 'Enter');
    },
    /** Waits until the row with this text is the chosen one. */
    chosen: (content: string) =>
      list.getByRole('option', { selected: true }).filter({ hasText: content }).waitFor(),
    /** Opens a dialog by its key, types the texts with Tab between them, and presses Enter. */
    async fill(key: string, ...texts: string[]) {
      await view.press(key);
      await dialog.waitFor();
      for (const [index, each] of texts.entries()) {
        await view.press(...(index > 0 ? ['Tab'] : []), 'Control+a');
        await page.keyboard.type(each);
      }
      await view.press('Enter');
    },
    /** Goes to the next token with this form, and stops at all units again. */
    async find(form: string) {
      await view.fill('f', form);
      await dialog.waitFor({ state: 'detached' });
      await view.press('Escape');
    },
    /** Waits until the server has every decision. */
    async saved() {
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
      await page
        .locator('app-status-bar [aria-busy=false]')
        .getByText('Saved', { exact: true })
        .waitFor();
    },
  };
  return view;
}

/** Opens `/corpora/<address>`, such as `sample/annotate`, in a window of its own. */
export async function openAnnotationView(
  browser: Browser,
  workbench: Workbench,
  address: string,
  name = 'annotator1',
) {
  const view = annotationView(await browser.open(`${workbench.url}/corpora/${address}`, { name }));
  await view.text.locator('.current').first().waitFor();
  return view;
}

/** Imports plain texts, one document each. */
export function importTexts(workbench: Workbench, options: object, ...texts: string[]) {
  const files = texts.map((text, index) => fileOf(`text${index + 1}.txt`, text));
  return collect(workbench.client(CorpusServiceDefinition).importCorpus({ options, files }));
}

/** What the server holds: a corpus's sentences in someone's working layer, or in the gold one. */
export async function storedSentences(
  workbench: Workbench,
  corpus: string,
  { name = 'annotator1', gold = false } = {},
) {
  const { documents } = await workbench.client(CorpusServiceDefinition).getCorpus({ corpus });
  const texts = workbench.client(TextServiceDefinition, { name });
  const pages = await Promise.all(
    documents.map(({ id }) => texts.readSentences({ documentId: id, gold })),
  );
  return pages.flatMap(({ sentences }) => sentences);
}

/** Waits until the stored judgements, by their units' words, are just these, each matched in part. */
export function expectStored(workbench: Workbench, corpus: string, expected: object, layer = {}) {
  return eventually(async () => {
    const judged = (await storedSentences(workbench, corpus, layer)).flatMap(({ tokens, units }) =>
      units
        .filter(({ judgement }) => judgement)
        .map(({ tokenIds, judgement }) => [
          tokenIds.map((id) => tokens.find((token) => token.id === id).form).join(' '),
          judgement,
        ]),
    );
    expect(judged.map(([words]) => words)).toEqual(Object.keys(expected));
    expect(Object.fromEntries(judged)).toMatchObject(expected);
  });
}
