import { randomUUID } from 'node:crypto';
import { eventually } from '@libs/platform/testing/eventually';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { type Browser, describeInBrowser, startBrowser } from '../support/browser';
import { createNouns } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { importTexts, openAnnotationView } from './annotation-page';

describeInBrowser('the text of the annotation view', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults).toEqual([]);
  });

  it('shows right-to-left text joined and in order, and turns the arrows round', async () => {
    await workbench
      .client(CatalogServiceDefinition)
      .createWordnet({ id: 'ar', language: 'ar', label: 'Arabic' });
    const value = {
      wordnet: 'ar',
      pos: 'n',
      definitions: [{ text: 'صفحات مجلدة' }],
      literals: [{ word: 'كِتَاب' }],
    };
    const operations = [{ action: { $case: 'createSynset', value } }];
    await workbench.client(LexiconServiceDefinition).commit({ key: randomUUID(), operations });
    await importTexts(workbench, { id: 'rtl', wordnet: 'ar' }, 'قلم (كتاب) שלום abc');
    const view = await openAnnotationView(browser, workbench, 'rtl/annotate');
    const forms = ['قلم', '(', 'كتاب', ')', 'שלום', 'abc'];
    const boxes = await Promise.all(forms.map((form) => view.token(form).boundingBox()));
    const lefts = boxes.map(({ x }) => x);
    expect(lefts).toEqual(lefts.toSorted((a, b) => b - a));

    await view.press('ArrowLeft');
    await view.at('كتاب');
    // Letters that lost their joins would take more room than the same word in plain text.
    const [drawn, plain] = await view.token('كتاب').evaluate((token) => {
      const context = document.createElement('canvas').getContext('2d');
      context.font = getComputedStyle(token).font;
      return [token.getBoundingClientRect().width, context.measureText(token.textContent).width];
    });
    expect(Math.abs(drawn - plain)).toBeLessThan(1);
    await view.choose('صفحات');
    await view.at('שלום');
  });

  it('draws only the visible part of 100,000 tokens, wherever one goes', async () => {
    const sentences = Array.from(
      { length: 10_000 },
      (_, index) => `The cat saw a bird at the gate n${index}.${index % 5 === 4 ? '\n\n' : ' '}`,
    );
    await createNouns(workbench, ['cat', 'bird']);
    await importTexts(workbench, { id: 'long', wordnet: 'en' }, sentences.join(''));
    const view = await openAnnotationView(browser, workbench, 'long/annotate');
    const inView = (form: string) =>
      eventually(async () => {
        const [token, pane] = [await view.token(form).boundingBox(), await view.text.boundingBox()];
        expect(token.y).toBeGreaterThan(pane.y);
        expect(token.y).toBeLessThan(pane.y + pane.height);
      });
    await view.press('End');
    await inView('n9999');
    await view.find('n2500');
    await inView('n2500');
    await view.text.evaluate((pane) => pane.scrollTo(0, pane.scrollHeight * 0.75));
    await view.text
      .getByText(/^n7[3-6]\d\d$/)
      .first()
      .waitFor();
    expect(await view.text.locator('.token').count()).toBeLessThan(4_000);
    await view.press('ArrowRight');
    await inView('n2501');
  });
});
