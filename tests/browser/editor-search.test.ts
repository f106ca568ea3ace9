import { accessibilityFaults, describeInBrowser } from '../support/browser';
import {
  button,
  download,
  field,
  focused,
  lists,
  reads,
  results,
  save,
  search,
  shows,
  useEditor,
} from '../support/editor';

describeInBrowser('the editor’s search', () => {
  const editor = useEditor();

  it('invites a first search and a first formula, and runs every example', async () => {
    const page = await editor.openAddress('/');
    await page.getByText('19 synsets in 2 wordnets').waitFor();
    await page.getByRole('link', { name: /Annotate a text/ }).waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(page, /Look up a word/).click();
    await page.getByText('Nothing found').waitFor();
    await page.goBack();
    await button(page, /Ask with a formula/).click();
    await reads(field(page, 'Formula'), "<hypernym+><literal>word('tree')");

    const examples = page.getByRole('list', { name: 'Example formulas' }).getByRole('button');
    const statuses = [];
    for (let index = 0; index < 8; index++) {
      await button(page, 'Saved, recent and example queries').click();
      const formula = await examples.nth(index).locator('bdi').textContent();
      const answer = page.waitForResponse(
        (response) =>
          response.url().endsWith('/Search') &&
          response.request().postDataJSON().text === formula.trim(),
      );
      await examples.nth(index).click();
      statuses.push((await answer).status());
    }
    expect(statuses).toEqual(Array(8).fill(200));
  });

  it('finds by word, regular expression and formula, in one wordnet or in all', async () => {
    const { page, en, bg } = await editor.open();
    await search(page, 'write');
    await lists(page, '{write:1; compose:1}', '{spell:1; write:2}');
    await reads(
      results(page).first().locator('app-pos, .language, .definition'),
      'v',
      'en',
      'make a text',
    );
    await reads(results(page).locator('bdi:not(.other)'), 'write', 'write');
    await shows(en, '{write:1; compose:1}');

    await search(page, '^(cat|кот)', 'Regex');
    await lists(page, '{cat:1}', '{котка:1; маца:1}');
    await page.getByLabel('Search in').selectOption('bg');
    await lists(page, '{котка:1; маца:1}');
    await page.getByLabel('Search in').selectOption('');

    await search(page, "<hypernym+><literal>word('организъм') & !<hyponym>true", 'Formula');
    await lists(page, '{човек:1; личност:1}', '{котка:1; маца:1}');
    await shows(bg, '{човек:1; личност:1}');
    await shows(en, '{person:1; individual:1}');

    await search(page, "word('hound') | note(#'moon')", 'Formula');
    await reads(results(page).locator('.part'), 'literal hound', 'note the dog howled at the moon');
    await results(page).last().click();
    await reads(en.locator('.marked'), 'the dog howled at the moon');
    expect(await accessibilityFaults(page)).toEqual([]);
  });

  it('shows the first result of an address that has only a query, whatever was shown last', async () => {
    const page = await editor.openAddress('/editor?q=write');
    await shows(page.locator('app-dictionary-pane').first(), '{write:1; compose:1}');
    await page.waitForURL(/hit=/);
    await page.goto(`${editor.workbench.url}/editor?q=spell`);
    await shows(page.locator('app-dictionary-pane').first(), '{spell:1; write:2}');
  });

  it('moves through the results by every key, also by several within one frame', async () => {
    const { page } = await editor.open();
    await search(page, '$s', 'Formula');
    const selected = page
      .getByRole('listbox', { name: 'Results' })
      .getByRole('option', { selected: true });
    await results(page).first().and(selected).waitFor();
    await page.getByRole('listbox', { name: 'Results' }).evaluate((list) => {
      for (let count = 0; count < 3; count++)
        list.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown' }));
    });
    await results(page).nth(3).and(selected).waitFor();
    expect(await selected.count()).toBe(1);
  });

  it('completes a word, and labels a base form and a near spelling as such', async () => {
    const { page } = await editor.open();
    await page.getByRole('combobox', { name: 'Search', exact: true }).fill('wri');
    await reads(
      page.getByRole('listbox', { name: 'Completions' }).getByRole('option'),
      'write',
      'writer',
    );
    expect(await accessibilityFaults(page)).toEqual([]);
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key);
    await lists(page, '{writer:1; author:1}');

    await search(page, 'puppies');
    await page.getByText('Showing its base form: puppy').waitFor();
    await lists(page, '{puppy:1}');
    await search(page, 'teachr');
    await page.getByText('Showing near spellings: teacher').waitFor();
    await lists(page, '{teacher:1}');
  });

  it('offers to add a word that is missing', async () => {
    const { page, en } = await editor.open();
    await search(page, 'quokka');
    await button(page, 'Add “quokka” to en as a new synset').click();
    await field(en, 'Definition').fill('a small marsupial');
    await en.getByLabel('Part of speech').selectOption('n');
    await save(en);
    await shows(en, '{quokka:1}');
    await lists(page, '{quokka:1}');
  });

  it('colours and completes a formula, underlines its fault and offers the mending', async () => {
    const { page } = await editor.open();
    await page.getByRole('tab', { name: 'Formula' }).click();
    const box = field(page, 'Formula');
    await box.pressSequentially('<holo_mem');
    await page.getByRole('option', { name: /holo_member/ }).waitFor();
    await box.press('Tab');
    await box.pressSequentially('>defin');
    await page.getByRole('option', { name: /definition/ }).waitFor();
    await box.press('Tab');
    await box.pressSequentially('animals that hunt together');
    await reads(box.locator('.mlwn-relation, .mlwn-field'), 'holo_member', 'definition');
    await box.press('Enter');
    await lists(page, '{dog:1; hound:1}');

    await search(page, "<hypernim><literal>word('dog')", 'Formula');
    await reads(box.locator('.cm-lintRange-error'), 'hypernim');
    await page.getByRole('alert').getByText('Did you mean hypernym?').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(page, "<hypernym><literal>word('dog')").click();
    await lists(page, '{puppy:1}');

    await search(page, '(cat', 'Regex');
    await page
      .getByRole('alert')
      .getByText(/regular expression/)
      .waitFor();
  });

  it('keeps recent and saved queries', async () => {
    const { page } = await editor.open();
    await search(page, 'cat');
    await lists(page, '{cat:1}');
    await search(page, '<holo_member>true', 'Formula');
    await lists(page, '{dog:1; hound:1}');
    await button(page, 'Save this query').click();
    await field(page, 'Name It is kept in this browser.').fill('Members');
    await page.keyboard.press('Enter');
    await page.getByRole('dialog').waitFor({ state: 'detached' });

    await page.goto(`${editor.workbench.url}/editor`);
    await reads(
      page.getByRole('list', { name: 'Recent' }).getByRole('button'),
      '<holo_member>true',
      'cat',
    );
    await button(page, /^Members/).click();
    await lists(page, '{dog:1; hound:1}');
  });

  it('pages the results, downloads them all, and keeps its place in the address', async () => {
    const { page, en } = await editor.open();
    await search(page, '$s | $l', 'Formula');
    await page.getByText('1–30 of 47').waitFor();
    await page.keyboard.press('Escape');
    await focused(page.getByRole('listbox', { name: 'Results' }));
    await page.keyboard.press('ArrowRight');
    await page.getByText('31–47 of 47').waitFor();
    await page.keyboard.press('End');
    await shows(en, '{spell:1; write:2}');
    const csv = await download(button(page, 'Download as CSV'));
    expect(csv.trim().split('\n')).toHaveLength(1 + 47);
    expect(csv).toContain('глутница');

    const colleague = await editor.openAddress(page.url(), 'editor2');
    await colleague.getByText('31–47 of 47').waitFor();
    await shows(colleague.locator('app-dictionary-pane'), '{spell:1; write:2}');
    await page.goBack();
    await page.getByText('1–30 of 47').waitFor();
    await shows(en, '{entity:1}');
  });
});
