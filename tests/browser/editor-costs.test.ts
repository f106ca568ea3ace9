import { Role } from '@proto/access/v1/access';
import { accessibilityFaults, describeInBrowser } from '../support/browser';
import { button, edit, field, reads, results, search, shows, useEditor } from '../support/editor';

describeInBrowser('what an edit costs', () => {
  const editor = useEditor();

  it('keeps a dialog to its synset through Back, a colleague’s change and a deletion', async () => {
    const { animal, dog, cat } = editor.ids;
    const { page, en } = await editor.open('animal');
    await en.getByRole('link', { name: /dog/ }).click();
    await shows(en, '{dog:1; hound:1}');
    await page.keyboard.press('Delete');
    const dialog = en.getByRole('dialog');
    await dialog.getByText('3 links go with it').waitFor();
    await page.goBack();
    await shows(en, '{animal:1; beast:1}');
    await reads(dialog.locator('app-synset-label'), '{dog:1; hound:1}');

    // The link arrives between the press of the button and the commit.
    await page.route('**/Commit', async (route) => {
      if (route.request().postDataJSON().dryRun) return route.continue();
      await editor.commit([
        'addLink',
        { source: editor.ids.кутре, relation: 'hypernym', target: dog },
      ]);
      await route.continue();
      await page.unroute('**/Commit');
    });
    await button(dialog, 'Delete').click();
    await dialog.getByText('Nothing was saved, since the cost had just changed.').waitFor();
    await dialog.getByText('has been changed since you opened this').waitFor();
    await dialog.getByText('The wordnet bg will lose the link {кутре:1} hypernym {dog:1').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(dialog, 'Delete').click();
    await dialog.waitFor({ state: 'detached' });
    await expect(editor.stored(dog)).rejects.toMatchObject({ code: 'not_found' });
    expect((await editor.stored(animal)).words).toEqual(['animal', 'beast']);

    await en.getByRole('link', { name: /cat/ }).click();
    await shows(en, '{cat:1}');
    await page.keyboard.press('x');
    await field(dialog, 'Definition of the new synset').fill('a lion');
    await editor.commit(['deleteSynset', { id: cat }]);
    await dialog.getByText('has been deleted or merged since you opened this').waitFor();
    await page.goBack();
    await shows(en, '{animal:1; beast:1}');
    await reads(dialog.locator('app-synset-label'), '{cat:1}');
    expect(await button(dialog, 'Split').isDisabled()).toBe(true);
  });

  it('lets a merge choose its ILI, and the other language still finds the survivor', async () => {
    const { page, en, bg } = await editor.open('cat');
    await button(en, 'More edits').click();
    await page.getByRole('menuitem', { name: 'Merge' }).click();
    const dialog = en.getByRole('dialog');
    await search(dialog, 'spell');
    await results(dialog).click();
    await dialog.getByText('The parts of speech differ').waitFor();
    await search(dialog, 'puppy');
    await results(dialog).filter({ hasText: 'puppy' }).click();
    await dialog.getByText(/The ILI c11 will be retired.*equivalents in bg/).waitFor();
    await dialog.getByRole('radio', { name: /c11.*котка/ }).check();
    await dialog.getByText('The ILI c9 will be retired').waitFor();
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(dialog, 'Merge').click();
    await shows(en, '{puppy:1; cat:1}');
    await shows(bg, '{котка:1; маца:1}');
    await en.getByText('also c9').waitFor();
    await page.goto(`${editor.workbench.url}/editor?panes=en:${editor.ids.кутре}`);
    await shows(en, '{puppy:1; cat:1}');
  });

  it('asks before it saves several words as one', async () => {
    const { page, bg } = await editor.open('cat');
    await edit(bg);
    await bg.getByRole('textbox', { name: /^Word/ }).first().fill('котка, писана');
    await button(bg, 'Save').click();
    const question = page.getByRole('dialog');
    await question.getByText('“котка, писана” will be one literal').waitFor();
    await button(question, 'Cancel').click();
    expect((await editor.stored(editor.ids.котка)).words).toEqual(['котка', 'маца']);
    await button(bg, 'Save').click();
    await button(question, 'Save').click();
    await bg.locator('.headword').getByText('котка, писана').waitFor();
  });

  it('says who may edit to someone who may not', async () => {
    const { page, en } = await editor.open('cat');
    await page.route('**/GetSession', async (route) => {
      const session = await (await route.fetch()).json();
      await route.fulfill({ json: { ...session, role: Role.EDITOR, wordnets: ['bg'] } });
    });
    await page.reload();
    await shows(en, '{cat:1}');
    for (const key of ['e', 'n', 'h', 'c', 'v', 'm', 'x', 'Delete']) {
      await en.getByRole('tabpanel').press(key);
      await page.getByText(/Only .*editor.*English.* change it/).waitFor();
      await button(page, 'Dismiss').click();
    }
    expect(await page.getByRole('dialog').count()).toBe(0);
  });
});
