import { eventually } from '@libs/platform/testing/eventually';
import { DiscussionServiceDefinition } from '@proto/lexicon/v1/discussion';
import { describeInBrowser } from '../support/browser';
import { lists, search, shows, useEditor } from '../support/editor';

describeInBrowser('while a colleague edits, an open page', () => {
  const editor = useEditor();
  const addWord = (synset: number, word: string) =>
    editor.commit(['addLiteral', { synset, literal: { word } }]);

  it('asks for nothing that the edit leaves as it was', async () => {
    const { page, en } = await editor.open('dog');
    await search(page, 'dog');
    await lists(page, '{dog:1; hound:1}');
    await addWord(editor.ids.dog, 'pooch');
    await shows(en, '{dog:1; hound:1; pooch:1}');

    const discussions = editor.workbench.client(DiscussionServiceDefinition, { name: 'colleague' });
    let asked: string[] = [];
    page.on('request', (request) => asked.push(request.url().replace(/.*\//, '')));
    // The first round may still meet calls that the page made as it opened.
    let round = 0;
    await eventually(async () => {
      const text = `Round ${++round}.`;
      asked = [];
      await addWord(editor.ids.teacher, `tutor${round}`);
      // Events come in order, so the page has heard of the edit once it shows this comment.
      await discussions.addComment({ synset: editor.ids.dog, text });
      await page.getByText(text).waitFor({ state: 'attached' });
      // The catalog counts the literals.
      expect(asked.filter((method) => method !== 'GetCatalog')).toEqual(['ListComments']);
    });
  });

  it('shows a new sense of its word, and a new equivalent of its synset', async () => {
    const { page, bg } = await editor.open('dog');
    await search(page, 'dog');
    await bg.getByText('No equivalent in this wordnet').waitFor();
    await addWord(editor.ids.teacher, 'Dog');
    await lists(page, '{dog:1; hound:1}', '{teacher:1; Dog:2}');
    const literals = [{ word: 'куче' }];
    await editor.commit([
      'createSynset',
      { wordnet: 'bg', pos: 'n', ili: 'C8', definitions: [{ text: 'лае' }], literals },
    ]);
    await shows(bg, '{куче:1}');
  });
});
