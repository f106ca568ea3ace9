import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { SessionServiceDefinition } from '@proto/gateway/v1/session';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { startWorkbench, type Workbench } from '../support/workbench';

describeInBrowser('accounts', () => {
  let workbench: Workbench;
  let browser: Browser;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    await workbench
      .client(CatalogServiceDefinition)
      .createWordnet({ id: 'bg', language: 'bg', label: 'Bulgarian' });
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));

  it('take a workbench from a name alone to a team with roles and tokens', async () => {
    const owner = await browser.open(`${workbench.url}/accounts`, { name: '' });
    await owner.getByLabel('Your name').fill('<b>Owner</b>');
    expect(await accessibilityFaults(owner)).toEqual([]);
    await owner.keyboard.press('Enter');
    await owner.getByText('Your work is signed <b>Owner</b>').waitFor();

    await owner.getByRole('button', { name: 'New account' }).click();
    await owner.getByLabel('Password').fill('owner password');
    await owner.keyboard.press('Enter');
    await owner.getByRole('button', { name: 'Sign out' }).waitFor();

    await owner.getByRole('button', { name: 'New account' }).click();
    await owner.getByLabel('Name', { exact: true }).fill('Редактор');
    await owner.getByRole('dialog').getByLabel('Password').fill('editor password');
    await owner.getByRole('radio', { name: /^Editor/ }).check();
    await owner.getByRole('checkbox', { name: /Bulgarian/ }).check();
    expect(await accessibilityFaults(owner)).toEqual([]);
    await owner.getByRole('button', { name: 'Create', exact: true }).click();
    await owner.getByRole('row', { name: /Редактор Editor bg/ }).waitFor();

    const editor = await browser.open(`${workbench.url}/accounts`, { name: '' });
    await editor.getByLabel('Your name').fill('Редактор');
    await editor.getByLabel('Password').fill('a wrong guess');
    await editor.keyboard.press('Enter');
    await editor.getByText('The name or the password is wrong.').waitFor();
    await editor.getByLabel('Password').fill('editor password');
    await editor.keyboard.press('Enter');
    await editor.getByLabel('What the token is for').fill('nightly export');
    await editor.keyboard.press('Enter');
    const token = await editor.getByText(/^hydra_/).textContent();
    const program = workbench.client(SessionServiceDefinition, { token });
    expect(await program.getSession({})).toMatchObject({ name: 'Редактор', wordnets: ['bg'] });
    expect(await editor.getByRole('button', { name: 'New account' }).count()).toBe(0);
    expect(await accessibilityFaults(editor)).toEqual([]);

    const row = owner.getByRole('row', { name: /Редактор/ });
    const dialog = owner.getByRole('dialog');
    await row.getByRole('button', { name: 'Change' }).click();
    await owner.getByRole('radio', { name: /^Reader/ }).check();
    await dialog.getByRole('button', { name: 'Save' }).click();
    await editor.getByText('Your role has been changed to: Reader.').waitFor();

    await row.getByRole('button', { name: 'Delete' }).click();
    await dialog.getByRole('button', { name: 'Delete' }).click();
    await editor.getByRole('heading', { name: 'Sign in' }).waitFor();
    await expect(program.getSession({})).rejects.toMatchObject({ code: 'unauthenticated' });

    await owner.getByRole('button', { name: 'New account' }).click();
    await owner.getByLabel('Name', { exact: true }).fill('Редактор');
    await dialog.getByLabel('Password').fill('editor password');
    await dialog.getByRole('option', { name: /Continue the work/ }).waitFor({ state: 'attached' });
    await dialog.getByRole('button', { name: 'Create' }).click();
    await row.getByText('signs as Редактор (2)').waitFor();
    await row.getByRole('button', { name: 'Change' }).click();
    await dialog.getByLabel('Work signed as').fill('Редактор');
    await dialog.getByRole('button', { name: 'Save' }).click();
    await row.getByText('signs as').waitFor({ state: 'detached' });

    await row.getByRole('button', { name: 'Delete' }).click();
    await dialog.getByRole('button', { name: 'Delete' }).click();
    await row.waitFor({ state: 'detached' });
    await owner.getByRole('button', { name: 'Delete' }).click();
    await dialog.getByText('This is the only account. Signing in will be turned off').waitFor();
    await dialog.getByRole('button', { name: 'Delete' }).click();
    await owner.getByText('There are no accounts').waitFor();
    expect(browser.faults).toEqual([]);
  });
});
