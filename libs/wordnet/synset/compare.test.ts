import { Literal, Synset } from '@proto/lexicon/v1/model';
import fc from 'fast-check';
import { compare, type Difference, looksAlike } from './compare';
import { findPart } from './parts';
import { CAT, factsOf, linksOf, versions } from './testing/versions';

/** The naive way to apply one difference. */
function apply(before: Synset, difference: Difference) {
  const synset = Synset.fromPartial(before);
  const { id, field, kind } = difference;
  const object = findPart(synset, id);
  if (kind === 'changed') object[field] = difference.after[field];
  else if (kind === 'linked') object[field].push(difference.link);
  else if (kind === 'unlinked') {
    object[field] = object[field].filter(
      (link) => JSON.stringify(link) !== JSON.stringify(difference.link),
    );
  } else {
    const index = object[field].findIndex((part) => part.id === difference.part.id);
    expect(index < 0).toBe(kind === 'added');
    const [part] = kind === 'added' ? [difference.part] : object[field].splice(index, 1);
    if (kind !== 'removed') object[field].splice(difference.position ?? Infinity, 0, part);
  }
  return synset;
}

const comparable = (synset: Synset) => ({ ...synset, links: linksOf(synset), danglingLinks: [] });

const always = (law: (a: Synset, b: Synset) => void) =>
  fc.assert(
    fc.property(versions, ({ mine, theirs }) => law(mine, theirs)),
    { numRuns: 200 },
  );

describe('comparing synsets', () => {
  it('finds nothing between a synset and its copy', () =>
    always((a) => {
      expect(compare(a, Synset.fromPartial(a))).toEqual([]);
      expect(looksAlike(a, Synset.fromPartial(a))).toBe(true);
    }));

  it('gives differences that each change something, and in turn make one synset the other', () =>
    always((a, b) => {
      const outcome = compare(a, b).reduce((last, difference) => {
        const next = apply(last, difference);
        expect(JSON.stringify(next)).not.toBe(JSON.stringify(last));
        return next;
      }, a);
      expect(comparable(outcome)).toEqual(comparable(b));
    }));

  it('names exactly the fields that differ in the objects that both have', () =>
    always((a, b) => {
      const [was, is] = [factsOf(a), factsOf(b)];
      const differing = [...was.keys()].filter(
        (key) => is.has(key) && is.get(key) !== was.get(key),
      );
      const named = compare(a, b).filter(({ kind }) => kind === 'changed');
      expect(named.map(({ id, field }) => `${id} ${field}`).sort()).toEqual(differing.sort());
    }));

  it('takes a removal for no move', () => {
    const after = { ...CAT, literals: CAT.literals.slice(1) };
    expect(compare(CAT, after)).toEqual([
      { id: CAT.id, field: 'literals', kind: 'removed', part: CAT.literals[0] },
    ]);
  });

  it('sees a literal as alike without its ids and counts, but not with another note', () => {
    const [cat] = CAT.literals;
    const seen = (text: string) =>
      Literal.create({ word: 'cat ', sense: '1', count: 9, notes: [{ text }] });
    expect([looksAlike(cat, seen('on cat')), looksAlike(cat, seen('other'))]).toEqual([
      true,
      false,
    ]);
  });
});
