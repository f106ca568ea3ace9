import { Synset } from '@proto/lexicon/v1/model';
import { splitLiteral } from './synset-edits';

it.each([
  ['човек, личност; лице', ['2 човек', '-5 личност', '-6 лице', '3 душа']],
  ['душа,човек, човек,', ['2 човек', '3 душа']],
  ['1,000, 人、者', ['2 1,000', '-5 人', '-6 者', '3 душа']],
])('splits “%s” into literals, each word once', (word, expected) => {
  const synset = Synset.fromPartial({
    id: 1,
    literals: [
      { id: 2, word },
      { id: 3, word: 'душа' },
    ],
  });
  const { literals } = splitLiteral(synset, 2, -5);
  expect(literals.map(({ id, word }) => `${id} ${word}`)).toEqual(expected);
});
