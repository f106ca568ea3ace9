import { eventually } from '@libs/platform/testing/eventually';
import type { Page } from 'playwright-core';
import { describeInBrowser } from '../support/browser';
import {
  button,
  edit,
  field,
  paneOf,
  reads,
  save,
  shownId,
  shows,
  useEditor,
} from '../support/editor';

describeInBrowser('a draft', () => {
  const editor = useEditor();
  const COMMIT = '**/*.LexiconService/Commit';

  const newTab = async (beside: Page) => {
    const tab = await beside.context().newPage();
    await tab.goto(`${editor.workbench.url}/editor?panes=bg`);
    await paneOf(tab, 'Bulgarian').waitFor();
    return tab;
  };

  const definitionIn = async (tab: Page) => {
    await button(tab, 'Back to your unsaved draft').click();
    return field(tab, 'Definition').inputValue();
  };

  const crash = async (page: Page) => {
    // The browser passes a write on to other tabs a moment after it is made.
    const witness = await page.context().newPage();
    await witness.goto(`${editor.workbench.url}/icon.svg`);
    await eventually(async () => {
      expect(await witness.evaluate('JSON.stringify(localStorage)')).toContain('a mouser');
    });
    const session = await page.context().newCDPSession(page);
    const crashed = page.waitForEvent('crash');
    session.send('Page.crash').catch(() => undefined);
    await crashed;
  };

  it('survives a reload with its steps, and a closed tab', async () => {
    const { page, en } = await editor.open('cat');
    await edit(en);
    await field(en, 'Definition').fill('a mouser');
    await field(en, 'Word').fill('puss');
    await page.reload();
    await button(en, 'Undo step').click();
    await button(en, 'Redo step').and(en.locator(':enabled')).waitFor();
    expect(await field(en, 'Word').inputValue()).toBe('cat');

    await page.goto('about:blank');
    await page.close();
    expect(await definitionIn(await newTab(page))).toBe('a mouser');
  });

  it('survives a tab that crashes', async () => {
    const { page, en } = await editor.open('cat');
    await edit(en);
    await field(en, 'Definition').fill('a mouser');
    await crash(page);
    expect(await definitionIn(await newTab(page))).toBe('a mouser');
  });

  it('stays with its tab while that is open, and is gone once it is saved', async () => {
    const { page, en } = await editor.open('cat');
    await edit(en);
    await field(en, 'Definition').fill('a mouser');
    const other = await newTab(page);
    await eventually(async () => {
      expect(await other.evaluate('navigator.locks.query()')).toMatchObject({ pending: [] });
    });
    expect(await button(other, 'Back to your unsaved draft').count()).toBe(0);

    await page.reload();
    expect(await field(en, 'Definition').inputValue()).toBe('a mouser');
    await save(en);
    expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain('a mouser');
  });

  it('survives a reload in a browser that has no locks', async () => {
    const { page, en } = await editor.open('cat');
    await page.context().addInitScript('delete Navigator.prototype.locks');
    await page.reload();
    await edit(en);
    await field(en, 'Definition').fill('a mouser');
    await page.reload();
    expect(await field(en, 'Definition').inputValue()).toBe('a mouser');
    await page.context().close();
  });

  it('is saved by itself once the server is back', async () => {
    const { page, en } = await editor.open('cat');
    await edit(en);
    await editor.workbench.stop('SIGKILL');
    try {
      await page.getByText('Connection lost').waitFor();
      await field(en, 'Definition').fill('typed in the dark');
      await button(en, 'Save').click();
      await en.getByText('Not saved yet').waitFor();
    } finally {
      await editor.workbench.start();
    }
    await en.locator('app-main-view').getByText('typed in the dark').waitFor();
    expect((await editor.stored(editor.ids.cat)).definition).toBe('typed in the dark');
  });

  it('is saved once when the answer is lost, also across a reload', async () => {
    const { page, en } = await editor.open('cat');
    const revision = await editor.revision();
    await button(en, 'New synset').click();
    await field(en, 'Word').fill('lynx');
    await field(en, 'Definition').fill('a wild cat');
    await page.route(
      COMMIT,
      async (route) => {
        await route.fetch();
        await route.abort();
      },
      { times: 1 },
    );
    await button(en, 'Save').click();
    await en.getByText('Not saved yet').or(en.locator('.headword')).waitFor();
    await page.reload();
    await shows(en, '{lynx:1}');
    expect(await editor.revision()).toBe(revision + 1);
  });

  it('shows a clash when it is saved from a stale tab, and loses neither value', async () => {
    const { page, en } = await editor.open('cat');
    await page.route('**/api/events', (route) => route.abort());
    await page.reload();
    await page.getByText('Connection lost').waitFor();
    await edit(en);
    await field(en, 'Definition').fill('mine');
    await editor.commit(['setField', { id: editor.ids.cat, field: 'definition', value: 'theirs' }]);
    await button(en, 'Save').click();
    await reads(en.getByRole('alert').locator('p'), 'theirs', 'mine');
    expect((await editor.stored(editor.ids.cat)).definition).toBe('theirs');
    await button(en, 'Keep mine').click();
    await save(en);
    expect((await editor.stored(editor.ids.cat)).definition).toBe('mine');
  });

  it('becomes a new synset when someone deletes the one that it edits', async () => {
    const { bg } = await editor.open('cat');
    await edit(bg);
    await field(bg, 'Definition').fill('домашен хищник');
    await editor.commit(['deleteSynset', { id: editor.ids.котка }]);
    await button(bg, 'Save as a new synset').click();
    await shows(bg, '{котка:1; маца:1}');
    expect(await editor.stored(await shownId(bg))).toMatchObject({
      definition: 'домашен хищник',
      ili: 'c11',
      linked: ['hypernym животно'],
    });
  });
});
