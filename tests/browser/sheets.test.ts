import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { accessibilityFaults, describeInBrowser } from '../support/browser';
import { button, download, search, useEditor } from '../support/editor';

describeInBrowser('sheets in the page', () => {
  const editor = useEditor();

  it('exports a search, maps a header, previews the rows, applies them and undoes that', async () => {
    const { page } = await editor.open();
    await search(page, 'wordnet(en) & pos(n)', 'Formula');
    await button(page, 'Export as a sheet').click();
    const dialog = page.getByRole('dialog');
    await dialog.getByRole('radio', { name: /CSV/ }).check();
    await dialog.getByLabel('Purpose').selectOption('bg');
    const rows: Record<string, string>[] = parse(await download(button(dialog, 'Export')), {
      bom: true,
      columns: true,
    });

    const known = rows.find(({ literals }) => literals);
    const id = Number(known.exported.split('~')[2]);
    const { words } = await editor.stored(id);
    const sheet = [
      { ...known, literals: `${known.literals}, <b>нова</b>` },
      { ...rows.find(({ literals }) => !literals), literals: 'дума', definition: 'ново понятие' },
      ...Array.from({ length: 30 }, (_, at) => ({ ili: `nothing-${at}`, literals: 'нищо' })),
    ];
    const text = stringify(sheet, { header: true }).replace(',literals,', ',Думи,');
    await page.goto(`${editor.workbench.url}/wordnets`);
    await button(page, 'Sheet for bg').click();
    await dialog
      .getByLabel('Files')
      .setInputFiles({ name: 'bg.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await dialog.getByText('Fill in the literals').waitFor();
    await dialog.getByLabel('Read Думи as').selectOption('literals');
    await dialog.getByText('This would make 1 new synset and 1 changed synset.').waitFor();
    expect(await dialog.locator('ins').allTextContents()).toEqual([
      '<b>нова</b>',
      'ново понятие',
      'дума',
    ]);
    expect(await accessibilityFaults(page)).toEqual([]);
    await dialog.getByLabel('Only the problems').check();
    await button(dialog, 'Next page').click();
    await dialog.getByText('26–30 of 30').waitFor();

    await editor.commit(['addLiteral', { synset: id, literal: { word: 'тяхна' } }]);
    await button(dialog, 'Apply the other rows').click();
    await dialog.getByText('The wordnet changed after the preview').waitFor();
    await dialog.getByText('Clash', { exact: true }).waitFor();
    await button(dialog, 'Apply the other rows').click();
    await dialog.getByText(/Saved 1 new synset, as revision/).waitFor();
    expect((await editor.stored(id)).words).toEqual([...words, 'тяхна']);

    await button(dialog, 'Undo').click();
    await dialog.getByText(/Undone\.\s+This would make 1 new synset/).waitFor();
  });
});
