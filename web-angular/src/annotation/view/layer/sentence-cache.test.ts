import { applyEdit, invert } from '@libs/corpus/changes';
import { sentenceOf } from '@libs/corpus/testing/edits';
import { judge } from '@libs/corpus/unit-edits';
import { SentenceCache } from './sentence-cache';

const OPEN = sentenceOf('A cat.');
const doubt = { sentenceId: OPEN.id, gold: false, kind: judge(OPEN, [2], { doubt: true }) };
const DOUBTED = applyEdit(OPEN, doubt.kind);

describe('the cache of sentences', () => {
  it.each([
    ['lacks', OPEN],
    ['holds', DOUBTED],
  ])('shows a waiting change, and its undo, when the server’s sentence %s it', (_, known) => {
    const cache = new SentenceCache();
    cache.put([known]);
    expect(cache.get(OPEN.id, [doubt])).toEqual(DOUBTED);
    expect(cache.get(OPEN.id, [doubt])).toBe(cache.get(OPEN.id, [doubt]));
    expect(cache.get(OPEN.id, [doubt, ...invert([doubt])])).toEqual(OPEN);
    expect(cache.get(OPEN.id, [{ ...doubt, sentenceId: 9 }])).toBe(known);
  });

  it('keeps a save’s answer over that of a read that began before it', () => {
    const cache = new SentenceCache();
    const began = cache.now();
    cache.put([DOUBTED]);
    expect(cache.put([OPEN], began)).toEqual([OPEN.id]);
    expect(cache.get(OPEN.id, [])).toBe(DOUBTED);
  });
});
