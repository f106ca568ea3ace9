import { Role } from '@proto/access/v1/access';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import type { Locator } from 'playwright-core';
import { accessibilityFaults, describeInBrowser } from '../support/browser';
import {
  button,
  edit,
  field,
  focused,
  paneOf,
  reads,
  results,
  save,
  search,
  shownId,
  shows,
  useEditor,
} from '../support/editor';

async function linkTo(pane: Locator, word: string) {
  await button(pane, 'Add link').click();
  const dialog = pane.page().getByRole('dialog');
  await search(dialog, word);
  await results(dialog).first().click();
  await dialog.waitFor({ state: 'detached' });
}

describeInBrowser('a draft that others overtake', () => {
  const editor = useEditor();

  it('keeps a removed literal’s links, mends its own, and follows a merge', async () => {
    const { ids } = editor;
    const [[, hound], [cat]] = [
      (await editor.stored(ids.dog)).literals,
      (await editor.stored(ids.cat)).literals,
    ];
    await editor.commit(['addLink', { source: hound.id, relation: 'antonym', target: cat.id }]);
    const { page, en } = await editor.open('dog');
    await edit(en);
    await field(en, 'Word').last().fill('hound dog');
    await linkTo(en, 'teacher');
    await linkTo(en, 'agent');
    await editor.commit(
      ['removeLiteral', { id: hound.id }],
      ['deleteSynset', { id: ids.teacher }],
      ['mergeSynsets', { from: ids.agent, into: ids.entity }],
    );
    await reads(
      en.locator('app-repair-list p'),
      'Your hypernym link leads to {teacher:1}, which is no longer there.',
      'Your hypernym link leads to {agent:1}, which someone has merged into {entity:1; agent:1}.',
    );
    expect(await accessibilityFaults(page)).toEqual([]);
    await button(en, 'Keep mine').click();
    await focused(button(en, 'Save'));
    await page.keyboard.press('Enter');
    await focused(button(en, 'Drop the link').first());
    await page.keyboard.press('Enter');
    await focused(button(en, 'Link there instead'));
    await page.keyboard.press('Enter');
    await focused(button(en, 'Save'));

    await editor.commit(['mergeSynsets', { from: ids.dog, into: ids.puppy }]);
    await button(en, 'Make my changes there').click();
    await field(en, 'Word').nth(2).waitFor();
    await save(en);
    await shows(en, '{puppy:1; dog:1; hound dog:1}');
    expect((await editor.stored(ids.puppy)).linked).toEqual([
      'antonym cat',
      'holo_member pack',
      'hypernym animal',
      'hypernym entity',
    ]);
  });

  it('adds a second clone’s words to the first, and warns before a doubtful save', async () => {
    const { page, bg } = await editor.open('dog');
    await button(bg, 'Clone it here').click();
    await field(bg, 'Word').fill('куче, пес');
    await button(bg, 'Make each a literal').click();
    await field(bg, 'Definition').fill('животно, което лае');
    const literals = [{ word: 'куче' }];
    const clone = { id: editor.ids.dog, wordnet: 'bg', definition: 'пазач', literals };
    await editor.commit(['cloneSynset', clone]);
    await button(bg, 'Add my work to theirs').click();
    await reads(bg.getByRole('alert').locator('p'), 'пазач', 'животно, което лае');
    await button(bg, 'Keep both').click();
    let commits = 0;
    page.on('request', (request) => (commits += Number(request.url().endsWith('/Commit'))));
    await save(bg);
    await shows(bg, '{куче:1; пес:1}');
    expect(commits).toBe(1);
    expect((await editor.stored(await shownId(bg))).definitions).toHaveLength(2);

    const revision = await editor.revision();
    await edit(bg);
    await field(bg, 'Word').first().fill('човек, личност');
    await button(bg, 'Add literal').click();
    await field(bg, 'Word').nth(2).fill('котка');
    await field(bg, 'Sense number').last().fill('1');
    await field(bg, 'ILI').fill('c11');
    await page.keyboard.press('Control+s');
    const dialog = page.getByRole('dialog');
    await dialog.getByText('The ILI c11 is taken, by {котка:1; маца:1}').waitFor();
    await dialog.getByText('“човек, личност” will be one literal').waitFor();
    await dialog.getByText('Sense 1 of “котка” is taken').waitFor();
    await button(dialog, 'Cancel').click();
    await button(bg, 'Save').waitFor();
    expect([await editor.revision(), await bg.getByRole('alert').count()]).toEqual([revision, 0]);
    await field(bg, 'ILI').fill('c8');
    await field(bg, 'Sense number').last().fill('');
    await page.keyboard.press('Control+s');
    await button(dialog, 'Save').click();
    await shows(bg, '{човек, личност:1; пес:1; котка:2}');
  });
});

describeInBrowser('a draft whose author is demoted', () => {
  const editor = useEditor();

  it('is kept, says who may save it, and is saved once the right is back', async () => {
    const { workbench, ids } = editor;
    const password = 'a long password';
    const signIn = async (name: string, address: string) => {
      const page = await editor.openAddress(address, '');
      await page.getByLabel('Your name').fill(name);
      await page.getByLabel('Password').fill(password);
      await page.keyboard.press('Enter');
      await button(page, 'Sign out').waitFor();
      return page;
    };
    await workbench
      .client(AccountServiceDefinition)
      .createAccount({ account: { name: 'lead', role: Role.ADMINISTRATOR }, password });
    const lead = await signIn('lead', '/accounts');
    await lead.getByLabel('What the token is for').fill('roles');
    await lead.keyboard.press('Enter');
    const token = await lead.getByText(/^hydra_/).textContent();
    const accounts = workbench.client(AccountServiceDefinition, { token });
    const account = { name: 'ana', role: Role.EDITOR, wordnets: ['bg'] };
    await accounts.createAccount({ account, password });

    const page = await signIn('ana', '/accounts');
    await page.goto(`${workbench.url}/editor?panes=bg:${ids.котка}`);
    const bg = paneOf(page, 'Bulgarian');
    await edit(bg);
    await field(bg, 'Definition').fill('домашен хищник');
    await accounts.updateAccount({ account: { name: 'ana', role: Role.READER } });
    await Promise.all([page.waitForResponse('**/Commit'), button(bg, 'Save').click()]);
    const notice =
      'Only an editor of Bulgarian may save this. An administrator can make you one. Your draft is kept in this browser.';
    await reads(bg.getByRole('alert'), notice);
    await page.reload();
    await reads(bg.getByRole('alert'), notice);

    await accounts.updateAccount({ account });
    await save(bg);
    await bg.getByText('домашен хищник', { exact: true }).waitFor();
  });
});
