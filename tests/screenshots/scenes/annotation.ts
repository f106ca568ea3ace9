import { randomUUID } from 'node:crypto';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { annotationView } from '../../browser/annotation-page';
import type { Stage } from '../stage';

/** The text's first units: each one's words, and a part of its sense's definition. */
const DECISIONS = [
  ['old', 'of long duration'],
  ['mill', 'buildings with facilities for manufacturing'],
  ['stands', 'occupy a place or location'],
  ['bank', 'sloping land'],
  ['slow', 'not moving quickly'],
  ['river', 'large natural stream'],
  ['spring', 'season of growth'],
  ['crane', 'wading bird'],
];

export async function play({ workbench, open, shoot }: Stage) {
  const address = '/corpora/sample/annotate';
  const view = annotationView(await open(address, { name: 'annotator1' }));
  const info = view.page.getByRole('tabpanel');
  for (const [words, definition] of DECISIONS) {
    await view.at(words);
    if (words === 'mill') await view.press('d');
    await view.choose(definition);
  }
  for (const [form, definition] of [
    ['fish', 'catch or try to catch'],
    ['daughter', 'female human offspring'],
    ['record', 'providing permanent evidence'],
    ['small', 'limited or below average'],
    ['green', 'between blue and yellow'],
    ['Monday', 'second day of the week'],
    ['train', 'public transport'],
  ]) {
    await view.click(form);
    await view.choose(definition);
  }
  await view.click('put');
  await view.choose("put clothing on one's body");
  await view.click('interest');
  await view.rows.filter({ hasText: 'fixed charge for borrowing' }).click();
  await info.getByText('fixed charge for borrowing').waitFor();
  await view.page.getByText(/\b16 of \d/).waitFor();
  await shoot(view.page, 'annotation');

  await view.page.setViewportSize({ width: 1280, height: 560 });
  await view.click('turned');
  await info.getByText('disengaging a switch').first().waitFor();
  await shoot(view.page, 'annotation-multiword');

  await view.click('wheel');
  await view.press('w');
  await view.dialog.getByLabel('Definition').fill('the wheel that a stream turns to drive a mill');
  await shoot(view.dialog, 'annotation-new-synset');
  await view.press('Escape');

  const { hits } = await workbench
    .client(QueryServiceDefinition)
    .search({ text: 'crane', pageSize: 20 });
  const { id } = hits.find(({ synset }) => synset.definition.includes('wading bird'));
  const operations = [{ action: { $case: 'deleteSynset', value: { id } } }];
  await workbench.client(LexiconServiceDefinition).commit({ key: randomUUID(), operations });
  await view.page.emulateMedia({ colorScheme: 'dark' });
  await view.page.getByRole('button', { name: '1 to review' }).click();
  await view.at('crane');
  await view.list.getByText('Removed', { exact: true }).waitFor();
  await view.rows.filter({ hasText: 'lifts and moves' }).click();
  await info.getByText('lifts and moves').waitFor();
  await shoot(view.page, 'annotation-review');
}
