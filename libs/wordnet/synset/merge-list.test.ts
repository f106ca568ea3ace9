import fc from 'fast-check';
import { type Keep, mergeList } from './merge-list';

/** Each letter is a text. */
function merged(base: string, mine: string, theirs: string, keep?: Keep) {
  const { items, clashed } = mergeList([[...base], [...mine], [...theirs]], String, keep);
  return { texts: items.join(''), clashed };
}

const list = (letters: string) => fc.shuffledSubarray([...letters]).map((texts) => texts.join(''));
const always = (law: (base: string, mine: string, theirs: string) => void) =>
  fc.assert(fc.property(list('abcd'), list('abcdmnx'), list('abcdtux'), law), { numRuns: 2000 });
const without = (texts: string, other: string) =>
  [...texts].filter((text) => !other.includes(text));

describe('merging lists of texts', () => {
  it.each([
    ['a rewriting and an addition', 'a', 'm', 'at', 'mt'],
    ['rewritings of different items', 'ab', 'mb', 'at', 'mt'],
    ['a removal and a rewriting of another item', 'ab', 'b', 'at', 't'],
    ['two additions', 'a', 'am', 'at', 'amt'],
    ['one addition made twice', 'ab', 'mbx', 'abx', 'mbx'],
    ['a reordering and a rewriting', 'ab', 'ba', 'at', 'ta'],
    ['an insertion and a rewriting', 'a', 'm', 'ta', 'tm'],
    ['a text that stands twice', 'aa', 'am', 'aat', 'amt'],
  ])('keeps %s', (_title, base, mine, theirs, texts) => {
    expect(merged(base, mine, theirs)).toEqual({ texts, clashed: false });
  });

  it.each([
    ['two rewritings of one item', 'a', 'mn', 'tu', ['mnu', 'tnu', 'tmnu']],
    ['a rewriting and a removal', 'ab', 'mb', 'bt', ['mbt', 'bt', 'mbt']],
    ['two first texts', '', 'm', 't', ['m', 't', 'tm']],
  ])('finds a clash in %s, and keeps the rest either way', (_title, base, mine, theirs, texts) => {
    const keeps = ['mine', 'theirs', 'both'] as const;
    expect(keeps.map((keep) => merged(base, mine, theirs, keep))).toEqual(
      texts.map((each) => ({ texts: each, clashed: true })),
    );
  });

  it('gives the one list that has changed, or that both have become', () =>
    always((base, texts) => {
      const outcomes = [
        merged(base, base, texts),
        merged(base, texts, base),
        merged(base, texts, texts),
      ];
      expect(outcomes).toEqual(Array(3).fill({ texts, clashed: false }));
    }));

  it('clashes only where both gave up one item, whichever side is mine', () =>
    always((base, mine, theirs) => {
      const { clashed } = merged(base, mine, theirs);
      expect(merged(base, theirs, mine).clashed).toBe(clashed);
      if (base && without(base, mine + theirs).length === 0) expect(clashed).toBe(false);
    }));

  it('has what either added and what both kept, unless a side is chosen at a clash', () =>
    always((base, mine, theirs) => {
      const expected = [...new Set(mine + theirs)].filter(
        (text) => !base.includes(text) || (mine.includes(text) && theirs.includes(text)),
      );
      const { clashed } = merged(base, mine, theirs);
      const { texts } = merged(base, mine, theirs, clashed ? 'both' : 'mine');
      expect([...texts].sort()).toEqual(expected.sort());
    }));

  it('costs the other side at most one text for each item that both gave up', () =>
    always((base, mine, theirs) => {
      const contested = base ? without(base, mine + theirs).length : 1;
      const both = merged(base, mine, theirs, 'both').texts;
      for (const [keep, own] of Object.entries({ mine, theirs })) {
        const { texts } = merged(base, mine, theirs, keep as Keep);
        expect(without(own, base + texts)).toEqual([]);
        expect(without(texts, both)).toEqual([]);
        expect(without(both, texts).length).toBeLessThanOrEqual(contested);
      }
    }));
});
