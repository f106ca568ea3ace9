import { randomUUID } from 'node:crypto';
import { eventually } from '@libs/platform/testing/eventually';
import { CorpusServiceDefinition } from '@proto/annotation/v1/corpus';
import { Reason } from '@proto/annotation/v1/model';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import {
  accessibilityFaults,
  type Browser,
  describeInBrowser,
  startBrowser,
} from '../support/browser';
import { createNouns } from '../support/small-store';
import { startWorkbench, type Workbench } from '../support/workbench';
import { expectStored, importTexts, openAnnotationView, storedSentences } from './annotation-page';

const MARKUP = '<img src=x onerror=alert(1)>';

describeInBrowser('the annotation view', () => {
  let workbench: Workbench;
  let browser: Browser;
  let synsets;
  beforeAll(async () => {
    [workbench, browser] = await Promise.all([startWorkbench(), startBrowser()]);
    synsets = await createNouns(workbench, ['cat', 'cat', 'dog', 'bird', 'bird', 'ice cream']);
  });
  afterAll(() => Promise.all([browser.close(), workbench.close()]));
  afterEach(async () => {
    await browser.leaveWindows();
    expect(browser.faults).toEqual([]);
  });

  const senses = (...indices: number[]) => indices.map((at) => ({ synsetId: synsets[at].id }));
  const createSynset = (wordnet: string, pos: string, text: string, ...words: string[]) => {
    const value = {
      wordnet,
      pos,
      definitions: [{ text }],
      literals: words.map((word) => ({ word })),
    };
    const operations = [{ action: { $case: 'createSynset', value } }];
    return workbench.client(LexiconServiceDefinition).commit({ key: randomUUID(), operations });
  };
  async function open(id: string, ...texts: string[]) {
    await importTexts(workbench, { id, wordnet: 'en' }, ...texts);
    return openAnnotationView(browser, workbench, `${id}/annotate`);
  }

  it('records several senses, doubt and a comment, and undoes and redoes each', async () => {
    const view = await open('marks', 'A cat met a dog.');
    await view.press('+', 'ArrowDown', '+', 'd');
    await view.fill('c', 'both fit');
    const cat = { senses: [{}, {}], doubt: true, comment: 'both fit' };
    await view.press('ArrowRight', 'n', '1');
    const all = { cat, met: { reason: Reason.NO_FITTING_SENSE }, dog: { senses: senses(2) } };
    await expectStored(workbench, 'marks', all);
    await view.looks('cat', 'doubtful');

    await view.press(...Array(4).fill('Control+z'));
    await view.at('cat');
    await expectStored(workbench, 'marks', { cat: { ...cat, doubt: false, comment: '' } });
    await view.press(...Array(4).fill('Control+Shift+z'));
    await expectStored(workbench, 'marks', all);

    await view.press('Delete', 'h');
    await view.dialog.getByText('meaning 2').first().waitFor();
    expect(await view.dialog.getByRole('listitem').count()).toBe(4);
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.press('Escape', '?');
    await view.dialog.getByText('Choose that sense and move on').waitFor();
  });

  it('traverses across documents, finds, and resumes', async () => {
    const view = await open('ways', 'A cat saw a bird.', 'The dog bit two cats.');
    await view.press('l', '1');
    await view.at('cats');
    expect(await view.page.getByLabel('Document', { exact: true }).inputValue()).toBe('text2');
    await view.press('ArrowLeft');
    await view.at('cat');

    await view.press('Escape', 't', 'End', 'ArrowRight');
    await view.at('dog');
    await view.press('ArrowLeft', 'ArrowLeft');
    await view.at('saw');
    await view.press('ArrowLeft');
    await view.at('cats');

    await view.press('y', 'ArrowRight');
    await view.at('cat');

    await view.press('f');
    await view.dialog.getByLabel('Regular expression').check();
    await view.dialog.getByLabel('What to find').fill('(b');
    await view.press('Enter');
    await view.dialog.getByRole('alert').waitFor();
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.dialog.getByLabel('What to find').fill('^bi');
    await view.press('Enter');
    await view.at('bird');
    await view.press('ArrowRight');
    await view.at('bit');

    const corpora = workbench.client(CorpusServiceDefinition, { name: 'annotator1' });
    await eventually(async () => {
      const { resume, documents } = await corpora.getCorpus({ corpus: 'ways' });
      expect(resume).toMatchObject({ documentId: documents[1].id, tokenIds: [3] });
    });
    for (const [query, name, words] of [
      ['', 'annotator1', 'bit'],
      ['?lemma=dog', 'annotator1', 'dog'],
      ['?sentence=1&tokens=x', 'annotator2', 'cat'],
    ]) {
      await browser.leaveWindows();
      await (await openAnnotationView(browser, workbench, `ways/annotate${query}`, name)).at(words);
    }
  });

  it('corrects, splits, joins, inserts and deletes tokens, and keeps the judgements', async () => {
    const view = await open('tokens', 'A cat and a bi rd chasedthe dgo dog.');
    const change = async (form: string, action: string, field?: string, typed?: string) => {
      await view.click(form);
      await view.press('e');
      await view.dialog.getByRole('tab', { name: action }).click();
      if (field) await view.dialog.getByLabel(field).fill(typed);
      await view.press('Enter');
      await view.dialog.waitFor({ state: 'detached' });
    };
    const expectText = (text: string) =>
      eventually(async () => {
        const [{ tokens }] = await storedSentences(workbench, 'tokens');
        expect(tokens.map(({ form, spaceAfter }) => form + spaceAfter).join('')).toBe(text);
      });
    await view.choose('meaning 1');
    await view.click('dog');
    await view.choose('meaning 2');

    await change('bi', 'Join');
    await view.choose('meaning 4');
    await change('chasedthe', 'Split', 'Parts', 'chased the');
    await change('dgo', 'Delete');
    await change('the', 'Insert', 'New token', 'old');
    await change('cat', 'Correct', 'Form', 'Cat');
    await expectText('A Cat and a bird chased the old dog.');
    const [cat, bird, dog] = [1, 4, 2].map((index) => ({ senses: senses(index) }));
    await expectStored(workbench, 'tokens', { Cat: cat, bird, dog });

    await view.press(...Array(6).fill('Control+z'));
    await expectText('A cat and a bi rd chasedthe dgo dog.');
    await expectStored(workbench, 'tokens', { cat, dog });
  });

  it('groups a proposed multiword, ungroups it, and offers other parts of speech', async () => {
    const view = await open('groups', 'Two ice creams for the dog.');
    await view.click('creams');
    await view.press('g', '1');
    await expectStored(workbench, 'groups', { 'ice creams': { senses: senses(5) } });
    await view.click('ice');
    await view.press('u');
    await view.at('ice');
    await expectStored(workbench, 'groups', {});

    await view.click('dog');
    await view.fill('e', 'dog', 'dog', 'n');
    await view.saved();
    await createSynset('en', 'v', 'to follow closely', 'dog');
    await view.page.getByRole('button', { name: '1 more sense' }).waitFor();
    expect(await view.rows.count()).toBe(1);
    await view.press('o', 'Enter');
    await view.chosen('to follow closely');

    await view.fill('s', 'bird');
    await view.found.filter({ hasText: 'meaning 3' }).waitFor();
    await view.press('Enter');
    await view.chosen('meaning 3');
  });

  it('fills in single candidates as automatic, and takes them back together', async () => {
    await createSynset('en', 'n', 'a grey animal', 'mouse');
    await createSynset('en', 'n', 'a night bird', 'owl');
    const view = await open('fill', 'A cat, a mouse, an owl.', 'Mice.');
    await view.choose('meaning 0');
    await view.fill('m');
    await view.page.getByText('Filled in 2 units.').waitFor();
    await view.looks('owl', 'automatic');
    const [cat, automatic] = [{ automatic: false }, { automatic: true }];
    await expectStored(workbench, 'fill', { cat, mouse: automatic, owl: automatic });

    await view.press('Control+z');
    await view.looks('owl', 'open');
    await view.press('Control+y');
    await view.looks('owl', 'automatic');
    await view.press('Enter');
    await view.page.getByText('3 of 3').waitFor();
    await view.press('m');
    await view.dialog.getByRole('button', { name: 'Remove 1 automatic unit' }).click();
    await expectStored(workbench, 'fill', { cat, mouse: { automatic: false } });
  });

  it('fills in a whole corpus with a call for each document, and undoes it as one step', async () => {
    await createSynset('en', 'n', 'a small bird', 'wren');
    const view = await open('fill-all', 'A wren.', 'Two wrens.');
    const calls = [];
    view.page.on('request', (call) => call.url().endsWith('/FillIn') && calls.push(call));
    await view.press('m');
    await view.dialog.getByLabel('Where').selectOption('corpus');
    await view.dialog.getByRole('button', { name: 'Fill in', exact: true }).click();
    await view.page.getByText('Filled in 2 units.').waitFor();
    expect(new Set(calls.map((call) => call.postDataJSON().documentId)).size).toBe(2);
    await view.dialog.waitFor({ state: 'detached' });
    await view.press('Control+z');
    await view.page.getByText('Removed 2 automatic judgements.').waitFor();
    await expectStored(workbench, 'fill-all', {});
  });

  it('settles disagreements with the same keys, also on boundaries', async () => {
    await importTexts(
      workbench,
      { id: 'team', wordnet: 'en', independent: true },
      'A cat ate ice cream. A bird.',
    );
    const first = await openAnnotationView(browser, workbench, 'team/annotate', 'annotator1');
    const second = await openAnnotationView(browser, workbench, 'team/annotate', 'annotator2');
    await first.choose('meaning 0');
    await first.press('ArrowRight', 'g', '1');
    await first.at('bird');
    await first.choose('meaning 3');
    await second.choose('meaning 1');
    await second.press('ArrowRight', 'n', 'n', 'p');
    await second.looks('bird', 'senseless');
    await Promise.all([first.saved(), second.saved()]);
    await browser.leaveWindows();

    const view = await openAnnotationView(browser, workbench, 'team/adjudicate', 'editor1');
    await view.page.getByText('3 of 3 disagreements to settle').waitFor();
    await view.choose('annotator2');
    await view.at('ice cream');
    await view.rows.filter({ hasText: 'annotator2' }).getByText('“cream”').waitFor();
    expect(await accessibilityFaults(view.page)).toEqual([]);
    await view.choose('annotator1');
    await view.at('bird');
    await view.choose('meaning 4');
    await view.page.getByText('No disagreement is left').waitFor();
    const gold = {
      cat: { senses: senses(1), author: 'editor1' },
      'ice cream': { senses: senses(5) },
      bird: { senses: senses(4) },
    };
    await expectStored(workbench, 'team', gold, { gold: true });

    await view.press('ArrowLeft');
    await view.chosen('annotator1');
    await view.choose('annotator2');
    const none = { reason: Reason.NO_FITTING_SENSE };
    await expectStored(
      workbench,
      'team',
      { cat: gold.cat, ice: none, cream: none, bird: gold.bird },
      { gold: true },
    );
  });

  it('keeps what users wrote as text, and annotates the right token after an emoji', async () => {
    await createSynset('en', 'n', `${MARKUP} ]]>`, 'fish', MARKUP);
    const text = `😄 cat\u00a0fish <b>bold</b> ${MARKUP}`;
    const view = await open('markup', text);
    expect(await view.text.textContent()).toBe(text);
    await view.click('fish');
    await view.fill('c', `${MARKUP} =1+1`);
    await view.list.getByText(`${MARKUP} =1+1`).waitFor();
    await view.page.getByRole('tabpanel').getByText(`${MARKUP} ]]>`).waitFor();
    await view.choose(`${MARKUP} ]]>`);
    await expectStored(workbench, 'markup', {
      fish: { senses: [{ word: 'fish' }], comment: `${MARKUP} =1+1` },
    });
    expect(await view.page.locator('main img, main b').count()).toBe(0);
  });

  it('says so when the corpus is deleted under it', async () => {
    const view = await open('doomed', 'A cat.');
    await workbench.client(CorpusServiceDefinition).deleteCorpus({ corpus: 'doomed' });
    await view.page.getByText('This corpus could not be opened').waitFor();
  });
});
