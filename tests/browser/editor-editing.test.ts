import { NoteKind } from '@proto/lexicon/v1/model';
import type { Locator } from 'playwright-core';
import { accessibilityFaults, describeInBrowser } from '../support/browser';
import {
  button,
  download,
  edit,
  field,
  focused,
  lists,
  reads,
  results,
  save,
  search,
  shownId,
  shows,
  useEditor,
} from '../support/editor';

const literal = (pane: Locator, place: number) =>
  pane.getByRole('group', { name: `Literal ${place}` });

async function openLinkDialog(pane: Locator, relation: string, from?: string) {
  await button(pane, 'Add link').click();
  const dialog = pane.getByRole('dialog', { name: 'Add a link' });
  if (from) await dialog.getByRole('combobox', { name: 'From' }).selectOption({ label: from });
  await dialog.getByRole('combobox', { name: 'Relation' }).selectOption(relation);
  return dialog;
}

async function addLink(pane: Locator, relation: string, text: string, mode?: string) {
  const dialog = await openLinkDialog(pane, relation);
  await search(dialog, text, mode);
  await results(dialog).first().click();
}

describeInBrowser('edit mode', () => {
  const editor = useEditor();

  it('changes every field, literal and note, as one revision that can be undone', async () => {
    const { page, bg } = await editor.open('cat');
    const [before, revision] = [await editor.stored(editor.ids.котка), await editor.revision()];
    await edit(bg);
    await field(bg, 'Definition').fill('домашен хищник');
    expect(await bg.getByLabel('Part of speech').locator('option').count()).toBe(9);
    await bg.getByLabel('Part of speech').selectOption('ij');
    await field(bg, 'BCS').fill('1');
    await button(bg, 'Add literal').click();
    await field(literal(bg, 3), 'Word').fill('домашна котка');
    await field(literal(bg, 3), 'Lemma').fill('домашен котка');
    await field(literal(bg, 3), 'Sense number').fill('4');
    await button(literal(bg, 3), 'Add literal note').click();
    await field(bg, 'Literal note 1').fill('term.');
    await button(literal(bg, 3), 'Move up').click();
    await button(bg, 'Add example').click();
    await field(bg, 'Example 1').fill('котката спи');
    await button(bg, 'Add note').click();
    await field(bg, 'Note 1').fill('общоупотребимо');
    expect(await accessibilityFaults(page)).toEqual([]);
    await save(bg);

    await shows(bg, '{котка:1; домашна котка:4; маца:1}');
    expect(await editor.revision()).toBe(revision + 1);
    const after = await editor.stored(editor.ids.котка);
    expect(after).toMatchObject({
      definition: 'домашен хищник',
      pos: 'ij',
      bcs: '1',
      literals: [{}, { lemma: 'домашен котка', notes: [{ text: 'term.' }] }, {}],
      notes: [
        { kind: NoteKind.USAGE, text: 'котката спи' },
        { kind: NoteKind.SNOTE, text: 'общоупотребимо' },
      ],
    });

    await button(page, 'Undo').click();
    await shows(bg, '{котка:1; маца:1}');
    expect(await editor.stored(editor.ids.котка)).toEqual(before);
    await button(page, 'Redo').click();
    await shows(bg, '{котка:1; домашна котка:4; маца:1}');
    expect(await editor.stored(editor.ids.котка)).toEqual(after);

    await edit(bg);
    for (const note of ['Literal note 1', 'Example 1', 'Note 1'])
      await button(bg, `Remove: ${note}`).click();
    await button(literal(bg, 3), 'Remove literal').click();
    await field(bg, 'ILI').fill('c99');
    await button(bg, 'Save').click();
    await page.getByRole('dialog').getByText('will lose its equivalent').waitFor();
    await button(page.getByRole('dialog'), 'Save').click();
    await bg.getByText('No equivalent in this wordnet').waitFor();
    expect(await editor.stored(editor.ids.котка)).toMatchObject({
      words: ['котка', 'домашна котка'],
      literals: [{}, { notes: [] }],
      notes: [],
      ili: 'c99',
    });
  });

  it('undoes and redoes step by step, and must be saved or cancelled before another edit', async () => {
    const { page, en, bg } = await editor.open('cat');
    const revision = await editor.revision();
    await edit(en);
    await field(en, 'Definition').fill('a mouser');
    await button(en, 'Add literal').click();
    await field(literal(en, 2), 'Word').fill('puss');
    for (let step = 0; step < 2; step++) await page.keyboard.press('Control+z');
    await literal(en, 2).waitFor({ state: 'detached' });
    expect(await field(en, 'Definition').inputValue()).toBe('a mouser');
    for (let step = 0; step < 2; step++) await button(en, 'Redo step').click();
    await button(en, 'Redo step').and(en.locator(':disabled')).waitFor();
    expect(await field(literal(en, 2), 'Word').inputValue()).toBe('puss');

    await search(page, 'person');
    await results(page).click();
    await shows(bg, '{човек:1; личност:1}');
    await button(page, 'Back to your unsaved draft').waitFor();
    await button(bg, 'Edit').click();
    await button(page, 'Go to the draft').click();
    expect(await field(en, 'Definition').inputValue()).toBe('a mouser');
    await button(en, 'Cancel').click();
    await button(page, 'Discard').click();
    await shows(en, '{cat:1}');
    expect(await editor.revision()).toBe(revision);
  });

  it('creates a synset only once it is complete', async () => {
    const { page, bg } = await editor.open('cat');
    await button(bg, 'New synset').click();
    await button(bg, 'Cancel').click();
    await shows(bg, '{котка:1; маца:1}');

    await button(bg, 'New synset').click();
    await button(bg, 'Save').click();
    await reads(
      bg.getByRole('alert'),
      'A synset needs a definition.',
      'A literal needs a word. Type one, or remove the literal.',
    );
    expect(await accessibilityFaults(page)).toEqual([]);
    await field(bg, 'Definition').fill('петият месец');
    await field(bg, 'Word').fill('май');
    await button(bg, 'Add literal').click();
    await field(literal(bg, 2), 'Word').fill('май ');
    await reads(bg.getByRole('alert'), '“май” is in this synset twice.');
    await field(literal(bg, 2), 'Word').fill('маи');
    await save(bg);
    await shows(bg, '{май:1; маи:1}');
    expect(await editor.stored(await shownId(bg))).toMatchObject({ wordnet: 'bg', pos: 'n' });
  });

  it('adds links found in any mode, between synsets or literals, and removes them', async () => {
    const { page, en } = await editor.open('writer');
    await edit(en);
    await addLink(en, 'hypernym', 'agent');
    await addLink(en, 'hyponym', '^teach', 'Regex');
    await addLink(en, 'also', "definition(#'exists')", 'Formula');
    await button(en, /^Remove link: hypernym \{person/).click();

    const dialog = await openLinkDialog(en, 'derivation', 'Literal: writer');
    expect(await dialog.getByRole('option', { name: 'hypernym', exact: true }).count()).toBe(0);
    await search(dialog, 'compose');
    await results(dialog).click();
    await focused(button(dialog, 'write'));
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.keyboard.press('Enter');
    await save(en);
    const { writer, teacher, compose } = editor.ids;
    expect((await editor.stored(writer)).linked).toEqual([
      'also entity',
      'derivation write',
      'hypernym agent',
      'hyponym teacher',
    ]);
    expect((await editor.stored(teacher)).linked).toContain('hypernym writer');
    expect((await editor.stored(compose)).linked).toEqual(['derivation writer']);
  });

  it('refuses a repeated link and a cycle, and keeps the draft', async () => {
    const { page, en } = await editor.open('animal');
    await edit(en);
    await addLink(en, 'hyponym', 'dog');
    await en.getByText('That link is already there.').waitFor();
    await button(en, 'Close').click();
    await addLink(en, 'hypernym', 'puppy');
    await field(en, 'Definition').fill('a creature');
    await button(en, 'Save').click();
    await en.getByRole('alert').getByText(/cycle/).waitFor();
    await button(en, /^Remove link: hypernym \{puppy/).click();
    await save(en);
    await page.getByText('a creature', { exact: true }).waitFor();
  });

  it('lets an administrator define a relation and use it at once', async () => {
    const { page, en } = await editor.open('dog');
    await edit(en);
    const dialog = await openLinkDialog(en, 'hypernym');
    await button(dialog, 'Define a relation…').click();
    await field(page, 'Name').fill('chases');
    await page.getByLabel('The other direction').fill('flees');
    await button(page, 'Define').click();
    await reads(dialog.getByRole('combobox', { name: 'Relation' }).locator(':checked'), 'chases');
    await search(dialog, 'cat');
    await results(dialog).click();
    await save(en);
    expect((await editor.stored(editor.ids.cat)).linked).toContain('flees dog');
  });

  it('clones a synset with its part of speech, its ILI and its links both ways', async () => {
    const { page, en, bg } = await editor.open('dog');
    await button(bg, 'Clone it here').click();
    await reads(
      bg.locator('app-link-fields app-synset-label'),
      '{животно:1}',
      '{кутре:1}',
      '{глутница:1}',
    );
    await field(bg, 'Word').fill('куче');
    await field(bg, 'Definition').fill('животно, което лае');
    await save(bg);
    await shows(bg, '{куче:1}');
    expect(await editor.stored(await shownId(bg))).toMatchObject({
      pos: 'n',
      ili: 'c8',
      linked: ['holo_member глутница', 'hypernym животно', 'hyponym кутре'],
    });
    await reads(en.getByRole('list', { name: 'Equivalents' }).getByRole('link'), '{куче:1}');

    await search(page, 'teacher');
    await shows(en, '{teacher:1}');
    await button(en, 'More edits').click();
    await page.getByRole('menuitem', { name: 'Clone into Bulgarian' }).click();
    await focused(field(bg, 'Word'));
    await page.keyboard.type('учител');
    await field(bg, 'Definition').fill('човек, който преподава');
    await button(bg, /^Remove link: hypernym/).click();
    await save(bg);
    await shows(bg, '{учител:1}');
    expect(await editor.stored(await shownId(bg))).toMatchObject({ ili: 'c5', linked: [] });
  });

  it('keeps what users type as text, in every view and download', async () => {
    const [word, definition, note] = [
      '<img src=x onerror=alert(1)>',
      '=1+1 ]]> <b>bold</b>',
      'one\ttwo\nthree',
    ];
    const { page, en } = await editor.open('cat');
    await edit(en);
    await field(en, 'Word').fill(word);
    await field(en, 'Definition').fill(definition);
    await button(en, 'Add note').click();
    await field(en, 'Note 1').fill(note);
    await save(en);
    await shows(en, `{${word}:1}`);
    expect(await en.locator('.entry .note .prose').innerText()).toBe(note);

    await search(page, word);
    await lists(page, `{${word}:1}`);
    for (const [name, view] of [
      ['Tree', 'tree'],
      ['Synset', 'summary'],
      ['Graph', 'graph'],
    ]) {
      await en.getByRole('tab', { name }).click();
      await en
        .locator(`app-${view}-view`)
        .getByText(/<img src=x/)
        .last()
        .waitFor();
      expect(await page.locator('img[src=x], main b').count()).toBe(0);
    }
    const svg = await download(button(en, 'Export as SVG'));
    const titles = await page.evaluate((text) => {
      const picture = new DOMParser().parseFromString(text, 'image/svg+xml');
      return [...picture.querySelectorAll('title, img, b, parsererror')].map(
        (each) => each.textContent,
      );
    }, svg);
    expect(titles.sort()).toEqual([
      definition,
      'an organism that moves about',
      'животно, което мърка',
    ]);
    expect(await download(button(page, 'Download as CSV'))).toContain(`'${definition}`);
  });

  it('keeps the order of right-to-left words in a label', async () => {
    const { en } = await editor.open('dog');
    await edit(en);
    await field(literal(en, 1), 'Word').fill('(كتاب)');
    await field(literal(en, 2), 'Word').fill('שלום abc');
    await save(en);
    await shows(en, '{(كتاب):1; שלום abc:1}');
    const lefts = await en
      .locator('.headword :is(bdi, small)')
      .evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().left));
    expect(lefts).toHaveLength(4);
    expect(lefts).toEqual(lefts.toSorted((a, b) => a - b));
  });
});
