import { describeInBrowser } from '../support/browser';
import { button, field, lists, reads, search, shows, useEditor } from '../support/editor';

describeInBrowser('what programs ask, in the pages', () => {
  const editor = useEditor();

  it('draws the path between two synsets, through an instance link, with their measures', async () => {
    const { dog } = editor.ids;
    const laika = {
      id: -1,
      wordnet: 'en',
      pos: 'n',
      definitions: [{ text: 'a dog in orbit' }],
      literals: [{ word: 'Laika' }],
    };
    await editor.commit(
      ['createSynset', laika],
      ['addLink', { source: -1, relation: 'instance_hypernym', target: dog }],
    );
    const { page, en } = await editor.open();
    await search(page, 'Laika');
    await shows(en, '{Laika:1}');
    await en.getByRole('tab', { name: 'Tree' }).click();
    await en
      .getByRole('list', { name: 'Path from the root' })
      .getByText('anything that exists')
      .waitFor();

    await button(en, 'Compare with…').click();
    const dialog = page.getByRole('dialog', { name: 'Compare two synsets' });
    await search(dialog, 'cat');
    const path = dialog.getByRole('group', { name: 'Shortest path' }).getByRole('link');
    await reads(path, '{animal:1; beast:1}', '{dog:1; hound:1}', '{Laika:1}', '{cat:1}');
    await reads(dialog.getByRole('definition').first(), '0.250');
    await search(dialog, 'pack');
    await dialog.getByText('No common hypernym').waitFor();
    await search(dialog, 'котка');
    await path.last().getByText('котка').click();
    await dialog.waitFor({ state: 'detached' });
  });

  it("offers a form's other lemmas, and keeps an order in the address", async () => {
    await editor.commit(['addLiteral', { synset: editor.ids.pack, literal: { word: 'dogs' } }]);
    const { page } = await editor.open();
    await search(page, 'dogs');
    await lists(page, '{pack:1; dogs:1}');
    await button(page.locator('app-other-lemmas'), 'dog').click();
    await lists(page, '{dog:1; hound:1}');

    await search(page, 'pos(v)', 'Formula');
    await lists(page, '{write:1; compose:1}', '{spell:1; write:2}');
    await button(page, 'Order of the results').click();
    await page.getByRole('menuitemradio', { name: 'Alphabetical' }).click();
    await page.waitForURL(/order=alphabetical/);
    await page.reload();
    await lists(page, '{spell:1; write:2}', '{write:1; compose:1}');
  });

  it('shows each method of the API and tries it, with no sign-in and nothing from elsewhere', async () => {
    const page = await editor.openAddress('/api', '');
    await page.getByRole('searchbox', { name: 'Find a method' }).fill('similar pairs');
    await page.getByRole('link', { name: 'Compare' }).click();
    await page.getByRole('heading', { name: 'Compare', exact: true }).waitFor();
    await page.getByText('Wu-Palmer, from 0 to 1.').waitFor();
    await button(page, 'Send').click();
    await page.getByRole('region', { name: 'Answer' }).getByText('"wup": 0.75').waitFor();

    await field(page, 'Request').fill(`{"a": ["<b>o'clock</b>"], "b": ["1"]}`);
    await button(page, 'Send').click();
    await page.getByRole('region', { name: 'Answer' }).getByText("<b>o'clock</b>").waitFor();
    await page.getByRole('region', { name: 'With curl' }).getByText(`o'\\''clock`).waitFor();
    const origins = await page.evaluate(
      "performance.getEntriesByType('resource').map(({ name }) => new URL(name).origin)",
    );
    expect(new Set(origins)).toEqual(new Set([editor.workbench.url]));
  });
});
