import { stepTexts } from './step-wording';

const SENTENCE = 'The lexicon’s sentence';
const note = { text: 'rare', owner: '{cat:1}' };
const object = '{cat:1}';

it.each([
  ['note_added', { ...note, kind: 'snote' }, 'Added the note “rare” to {cat:1}'],
  ['note_removed', { ...note, kind: 'lnote' }, 'Removed the note “rare” from {cat:1}'],
  ['note_added', { ...note, kind: 'usage' }, SENTENCE],
  [
    'field_set',
    { object, field: 'pos', value: 'b' },
    'Set the part of speech of {cat:1} to adverb',
  ],
  ['field_set', { object, field: 'gap', value: 'true' }, 'Marked {cat:1} as a lexical gap'],
  ['field_set', { object, field: 'gap', value: 'false' }, 'Unmarked {cat:1} as a lexical gap'],
  ['field_set', { object, field: 'bcs', value: '1' }, SENTENCE],
  ['of_a_later_release', {}, SENTENCE],
])('words %s with %j', (reason, values, text) => {
  expect(stepTexts({ steps: [SENTENCE], stepReasons: [{ reason, values }] })).toEqual([text]);
});

it('shows the sentences of a commit that was stored without reasons', () => {
  const steps = ['Added the snote “rare” to {cat:1}', 'Deleted {dog:1}'];
  expect(stepTexts({ steps, stepReasons: [] })).toEqual(steps);
});
