import { markChanged } from './rows';

it.each([
  ['a small cat', 'a big cat', ['a ', 'small', ' cat']],
  ['a a a', 'a a', ['a a', ' a', '']],
  ['a cat', 'a tame cat', ['a ', '', 'cat']],
  ['😄', '😁', ['', '😄', '']],
])('marks what “%s” does not share with “%s”', (text, other, pieces) => {
  expect(markChanged(text, other)).toEqual(pieces);
});
