import { eventually } from '@libs/platform/testing/eventually';
import { Role } from '@proto/access/v1/access';
import { AnnotationServiceDefinition } from '@proto/annotation/v1/annotation';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { AccountServiceDefinition } from '@proto/gateway/v1/account';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Page } from 'playwright-core';
import { accessibilityFaults, describeInBrowser } from '../support/browser';
import { button, edit, paneOf, save, shows, useEditor } from '../support/editor';
import { createText, judge } from '../support/small-store';

const alert = (page: Page, text: string) =>
  page.getByRole('alert').filter({ hasText: text }).waitFor();
const dialogOf = (page: Page, name: string) => page.getByRole('dialog', { name });

describeInBrowser('taking back, mending and replacing', () => {
  const editor = useEditor();
  const catalog = () => editor.workbench.client(CatalogServiceDefinition);
  /** Commits as the person at the page. */
  const commit = ($case: string, value: object) =>
    editor.workbench
      .client(LexiconServiceDefinition, { name: 'editor1' })
      .commit({ operations: [{ action: { $case, value } }] });

  it('passes over an undo that was overtaken', async () => {
    const { cat } = editor.ids;
    await commit('setField', { id: cat, field: 'bcs', value: '1' });
    await commit('setField', { id: cat, field: 'lexfile', value: 'mine' });
    await editor.commit(['setField', { id: cat, field: 'lexfile', value: 'theirs' }]);
    const { page } = await editor.open('cat');
    await button(page, 'Undo').click();
    const dialog = dialogOf(page, 'This edit cannot be undone');
    await dialog.getByText('by colleague').waitFor();
    await button(dialog, 'Pass over it').click();
    await page.getByText('Next to undo: Set the BCS').waitFor();
    await page.keyboard.press('Control+z');
    await page.getByText('Undid').waitFor();
    expect(await editor.stored(cat)).toMatchObject({ bcs: '', lexfile: 'theirs' });
  });

  it('shows what is there once a clone or a split is undone, also after a reload', async () => {
    const { dog } = editor.ids;
    const [, hound] = (await editor.stored(dog)).literals;
    // The clone gives its original an ILI, which the undo takes back too.
    await editor.commit(['setField', { id: dog, field: 'ili', value: '' }]);
    for (const [$case, value, label] of [
      ['cloneSynset', { wordnet: 'bg', literals: [{ word: 'куче' }] }, '{dog:1; hound:1}'],
      ['splitSynset', { literals: [hound.id] }, '{hound:1}'],
    ] as const) {
      const { ids } = await commit($case, { ...value, id: dog, newId: -1, definition: 'new' });
      const page = await editor.openAddress(`/editor?panes=en:${ids[-1]},bg:${ids[-1]}`);
      const [en, bg] = [paneOf(page, 'English'), paneOf(page, 'Bulgarian')];
      await shows(en, label);
      await button(page, 'Undo').click();
      await page.getByText('Undid').waitFor();
      for (const reload of [false, true]) {
        if (reload) await page.reload();
        await shows(en, '{dog:1; hound:1}');
        await bg.getByText('{dog:1; hound:1}').waitFor();
        await button(bg, 'Clone it here').waitFor();
      }
    }
  });

  it('shows the equivalent of a deleted synset in its own wordnet', async () => {
    const { котка } = editor.ids;
    await editor.commit(['deleteSynset', { id: котка }]);
    const page = await editor.openAddress(`/editor?panes=en:${котка},bg:${котка}`);
    await shows(paneOf(page, 'English'), '{cat:1}');
    await paneOf(page, 'Bulgarian').getByText('This synset is no longer there').waitFor();
  });

  it('names an unnamed direction in words, and adds a link back', async () => {
    const { cat, dog, pack } = editor.ids;
    await editor.commit(
      ['addLink', { source: pack, relation: 'pertainym', target: cat }],
      ['addLink', { source: dog, relation: 'antonym', target: cat, oneWay: true }],
    );
    const { page, en } = await editor.open('cat');
    await en.getByText('one way').waitFor();
    for (const view of ['Synset', 'Tree', 'Main']) {
      await en.getByRole('tab', { name: view }).click();
      await eventually(async () => expect(await en.textContent()).toContain('pertainym of'));
      expect(await en.textContent()).not.toContain('~');
    }
    await edit(en);
    await button(en, 'Remove link: pertainym of {pack:1}').waitFor();
    expect(await en.textContent()).not.toContain('~');
    await button(en, 'Add link').click();
    const dialog = dialogOf(page, 'Add a link');
    await dialog.getByLabel('Relation').selectOption('antonym');
    await dialog.getByRole('combobox', { name: 'Search', exact: true }).fill('hound');
    await page.keyboard.press('Enter');
    await dialog.getByRole('listbox', { name: 'Results' }).getByRole('option').click();
    await en.getByText('new', { exact: true }).waitFor();
    await button(en, 'Undo step').click();
    await button(en, 'Link back').click();
    await save(en);
    await en.getByText('one way').waitFor({ state: 'detached' });
    expect((await editor.stored(cat)).links).toContainEqual(
      expect.objectContaining({ relation: 'antonym', target: dog }),
    );
  });

  it('mends an ILI definition from its finding', async () => {
    await editor.workbench.cli(['import', 'tests/support/inputs/ili-flaws.xml']);
    for (const [check, finding, text] of [
      ['W303', 'proposes a new ILI', 'the first of all'],
      ['W304', 'does not need', ''],
    ]) {
      const page = await editor.openAddress(`/validation?check=${check}`);
      await page.getByRole('link', { name: finding }).click();
      const pane = paneOf(page, 'Flaws');
      await edit(pane);
      await pane.getByLabel('ILI definition').fill(text);
      expect(await accessibilityFaults(page)).toEqual([]);
      await save(pane);
      await page.goto(`${editor.workbench.url}/validation?check=${check}`);
      await page.getByText('Nothing found').waitFor();
    }
  });

  it('names the wordnet and the edits that Replace with no id would overwrite', async () => {
    const { котка } = editor.ids;
    const page = await editor.openAddress('/wordnets');
    const buffer = Buffer.from('# Other\tbg\t\tCC0\n02121620-n\tlemma\tписана\n');
    await page
      .getByLabel('Files', { exact: true })
      .setInputFiles({ name: 'words.tab', mimeType: 'text/plain', buffer });
    await page.getByLabel('Replace the wordnet').check();
    await button(page, 'Import').click();
    const dialog = dialogOf(page, 'Replace Bulgarian (bg)?');
    await dialog.getByText('1 edit by founder will be lost').waitFor();
    await button(dialog, 'Cancel').click();
    await button(page, 'Import').click();
    await dialog.waitFor();
    await editor.commit(['setField', { id: котка, field: 'bcs', value: '1' }]);
    await button(dialog, 'Replace').click();
    await dialog.getByText('2 edits by colleague and founder will be lost').waitFor();
    await dialog.getByText('Set the BCS of {котка:1; маца:1}').waitFor();
    expect(await editor.stored(котка)).toMatchObject({ bcs: '1' });
    await button(dialog, 'Replace').click();
    await page.getByText('Replaced Other').waitFor();

    const args = ['import', '-', '--replace'];
    const { status, stderr } = await editor.workbench.cli(args, buffer.toString());
    expect([status, stderr]).toEqual([0, expect.stringContaining('warning: The wordnet "bg" was')]);
  });

  it('keeps a dialog to its wordnet or check, and says what deleting costs', async () => {
    const { cat, котка } = editor.ids;
    await editor.commit(['addLink', { source: cat, relation: 'causes', target: котка }]);
    const page = await editor.openAddress('/wordnets');
    await button(page, 'Delete bg').click();
    const dialog = dialogOf(page, 'Delete Bulgarian (bg)?');
    await dialog.getByText('Its 6 synsets will go, and 1 edit by founder').waitFor();
    await dialog.getByText('1 link from en').waitFor();
    await button(dialog, 'Cancel').click();

    await button(page, 'Morphology of bg: Add…').click();
    await catalog().deleteWordnet({ id: 'bg' });
    await alert(page, 'Someone has deleted the wordnet bg');
    await catalog().createWordnet({ id: 'bg', language: 'fr' });
    await page.getByRole('cell', { name: 'French' }).waitFor();
    expect(await page.getByRole('dialog').count()).toBe(0);

    await catalog().saveCheck({ check: { name: 'verbs', formula: 'pos(v)' } });
    await page.goto(`${editor.workbench.url}/validation?check=verbs`);
    await button(page, 'Edit').click();
    await catalog().saveCheck({ check: { name: 'verbs', formula: 'pos(n)' } });
    await alert(page, 'it is now a warning for pos(n)');
    await catalog().deleteCheck({ name: 'verbs' });
    await alert(page, 'Someone has deleted this check');
    await button(page, 'Save anyway').waitFor();
  });

  it('says which judgements an undo or a revert would touch', async () => {
    const { cat } = editor.ids;
    await commit('addLiteral', { synset: cat, literal: { word: 'moggy' } });
    const [sentence] = await createText(editor.workbench, 'Moggy');
    const { literals } = await editor.stored(cat);
    const change = judge(sentence.id, sentence.units[0], { id: cat, literals: literals.slice(1) });
    await editor.workbench.client(AnnotationServiceDefinition).save({ changes: [change] });
    const { page } = await editor.open('cat');
    await button(page, 'Undo').click();
    const dialog = dialogOf(page, 'Undo this edit?');
    await dialog.getByText('This touches 1 judgement').waitFor();
    await button(dialog, 'Cancel').click();
    await page.goto(`${editor.workbench.url}/history`);
    await button(page, 'Revert…').first().click();
    await page.getByRole('dialog').getByText('This touches 1 judgement').waitFor();
    expect((await editor.stored(cat)).words).toEqual(['cat', 'moggy']);
    await page.goto(`${editor.workbench.url}/wordnets`);
    await button(page, 'Delete en').click();
    await alert(page, 'English is used by the corpus text');
    await editor.workbench.client(CorpusServiceDefinition).deleteCorpus({ corpus: 'text' });
  });
});

describeInBrowser('someone who may not', () => {
  const editor = useEditor();

  it('is told who may, on each page and key', async () => {
    const { workbench, ids } = editor;
    const account = { name: 'owner', role: Role.ADMINISTRATOR };
    const password = 'a long password';
    await workbench
      .client(CatalogServiceDefinition)
      .saveCheck({ check: { name: 'verbs', formula: 'pos(v)' } });
    await workbench.client(AccountServiceDefinition).createAccount({ account, password });
    const token = (await workbench.cli(['user', 'token', 'owner'])).stdout.trim();
    await workbench
      .client(AccountServiceDefinition, { token })
      .createAccount({ account: { name: 'reader', role: Role.READER }, password });
    const page = await editor.openAddress('/wordnets', '');
    await page.getByLabel('Your name').fill('reader');
    await page.getByLabel('Password').fill(password);
    await page.keyboard.press('Enter');

    async function told(text: string) {
      await alert(page, text);
      await button(page, 'Dismiss').click();
      await page.getByRole('alert').waitFor({ state: 'detached' });
    }
    await page.getByText('Only an administrator may import, create or delete').waitFor();
    const dataTransfer = await page.evaluateHandle(`(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(['words'], 'words.tab'));
      return transfer;
    })()`);
    await page.dispatchEvent('h1', 'drop', { dataTransfer });
    await told('Only an administrator may import');
    await button(page, 'Edit bg').click();
    await told('Only an editor of Bulgarian');
    await button(page, 'Morphology of en: None').click();
    await page.getByRole('dialog').getByText('Only an editor of English').waitFor();

    await page.goto(`${workbench.url}/validation?check=verbs`);
    for (const name of ['New check', 'Edit', 'Delete']) {
      await button(page, name).click();
      await told('Only an editor of a wordnet may add, change or delete');
    }
    await page.getByRole('checkbox', { name: 'English' }).click();
    await told('Only an editor of English may turn its checks');
    expect(await page.getByRole('checkbox', { name: 'English' }).isChecked()).toBe(true);

    await page.goto(`${workbench.url}/history`);
    await button(page, 'Revert…').nth(1).click();
    await told('may revert this');
    await button(page, 'Revert…').last().click();
    await told('Only an administrator may revert this');

    await page.goto(`${workbench.url}/editor?panes=en:${ids.dog},bg:${ids.dog}`);
    await shows(paneOf(page, 'English'), '{dog:1; hound:1}');
    for (const key of ['e', 'n', 'h', 'm']) {
      await paneOf(page, 'English').getByRole('tabpanel').press(key);
      await told('Only an editor of English may change it');
    }
    await paneOf(page, 'Bulgarian').getByRole('tabpanel').press('c');
    await told('Only an editor of Bulgarian may change it');
    await page.keyboard.press('Control+z');
    await told('Only an editor of a wordnet may undo');
  });
});
