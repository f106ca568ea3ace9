import { applyEdit } from '@libs/corpus/changes';
import { sentenceOf } from '@libs/corpus/testing/edits';
import { wordsOf } from '@libs/corpus/tokens';
import { judge, senseOf } from '@libs/corpus/unit-edits';
import { UnitState } from '@proto/annotation/v1/text';
import { Traversal } from './traversal';

const ALL = { $case: 'state', value: UnitState.ANY } as const;
const OPEN = { $case: 'state', value: UnitState.OPEN } as const;
const at = (sentenceId: number, ...tokenIds: number[]) => ({ sentenceId, tokenIds });

/** Two loaded sentences, where `cat` and `cats` have sense 7, and a server with a set answer. */
function corpus(answer = []) {
  const sentences = new Map([
    [1, sentenceOf('cat saw bird', 1)],
    [2, sentenceOf('dog bit cats', 2)],
  ]);
  const choose = ({ sentenceId, tokenIds }) => {
    const sentence = sentences.get(sentenceId);
    sentences.set(
      sentenceId,
      applyEdit(sentence, judge(sentence, tokenIds, { senses: [senseOf(7)] })),
    );
  };
  [at(1, 1), at(2, 3)].forEach(choose);
  const find = jest.fn(async () => answer);
  return {
    find,
    choose,
    traversal: (target) => new Traversal(target, { sentence: (id) => sentences.get(id), find }),
    words: (places) =>
      places.map(({ sentenceId, tokenIds }) => wordsOf(sentences.get(sentenceId).tokens, tokenIds)),
  };
}

describe('a traversal', () => {
  it.each([
    ['all units', ALL, at(1, 2), false, ['bird', 'dog', 'bit', 'cats']],
    ['open units', OPEN, at(1, 3), false, ['dog', 'bit']],
    ['open units, backwards', OPEN, at(2, 1), true, ['bird', 'saw']],
    ['open units, from before a sentence', OPEN, at(2), false, ['dog', 'bit']],
    ['open units, from tokens that are no unit', OPEN, at(1, 2, 3), false, ['bird', 'dog', 'bit']],
    ['a sense', { $case: 'synsetId', value: 7 }, at(1, 1), false, ['cats']],
    ['a sense, backwards', { $case: 'synsetId', value: 7 }, at(2, 3), true, ['cat']],
  ])('finds %s in the loaded sentences by itself', async (_, target, from, backwards, expected) => {
    const { traversal, words, find } = corpus();
    expect(words(await traversal(target).ahead(from, backwards, 1, 9))).toEqual(expected);
    expect(find).not.toHaveBeenCalled();
  });

  it('asks the server where they end, and goes round the corpus unless it stops at all units', async () => {
    const { traversal, words, find } = corpus([at(2, 2)]);
    expect(words(await traversal(OPEN).ahead(at(1, 2), true))).toEqual(['bit']);
    await traversal(ALL).ahead(at(2, 3), false);
    expect(find.mock.calls).toEqual([
      [OPEN, at(1, 2), true, true],
      [ALL, at(2, 3), false, false],
    ]);
  });

  it('passes over what the server found, if a decision that it has not seen has settled it', async () => {
    const { traversal, words, choose } = corpus([at(1, 2), at(1, 3)]);
    choose(at(1, 2));
    expect(words(await traversal(OPEN).ahead(at(2, 3), false))).toEqual(['bird']);
  });

  it('steps along one answer of the server, until it turns or is told to forget', async () => {
    const { traversal, words, find } = corpus([at(1, 3), at(2, 2)]);
    const matches = traversal({ $case: 'regex', value: '^bi' });
    expect(words(await matches.ahead(at(1, 1), false))).toEqual(['bird']);
    expect(words(await matches.ahead(at(1, 3), false))).toEqual(['bit']);
    expect(find).toHaveBeenCalledTimes(1);
    matches.forget();
    await matches.ahead(at(1, 3), false);
    await matches.ahead(at(1, 3), true);
    expect(find).toHaveBeenCalledTimes(3);
  });

  it('follows a list of places either way, and ends with it', async () => {
    const { traversal, words, find } = corpus();
    const listed = traversal({ $case: 'places', value: [at(1, 1), at(1, 2, 3), at(2, 2)] });
    expect(words(await listed.ahead(undefined, false, 1, 9))).toEqual(['cat', 'saw bird', 'bit']);
    expect(words(await listed.ahead(at(2, 1), true, 1, 9))).toEqual(['saw bird', 'cat']);
    expect(await listed.ahead(at(2, 2), false)).toEqual([]);
    expect(find).not.toHaveBeenCalled();
  });
});
