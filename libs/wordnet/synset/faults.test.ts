import { Synset } from '@proto/lexicon/v1/model';
import fc from 'fast-check';
import { newFaults } from './faults';
import { type FieldName, FIELDS, tidyValue, valueFault } from './fields';

const WORDS = ['cat', 'Cat', 'cache', 'caché'];

const synsets = fc
  .record({
    pos: fc.constantFrom('', 'n'),
    gap: fc.boolean(),
    definitions: fc.subarray([{ text: 'a feline' }]),
    literals: fc.array(fc.record({ word: fc.constantFrom(...WORDS) }), { maxLength: 4 }),
  })
  .map((fields) => Synset.fromPartial(fields));

const naiveFaults = ({ pos, gap, definitions, literals }: Synset) =>
  [
    !definitions[0] && 'no_definition',
    pos === '' && 'no_pos',
    !literals[0] && !gap && 'no_literal',
    ...WORDS.filter((word) => literals.filter((each) => each.word === word).length > 1).map(
      (word) => `repeated_word ${word}`,
    ),
  ].filter(Boolean);

it('finds each fault of a synset once, unless an earlier version had it', () =>
  fc.assert(
    fc.property(synsets, fc.array(synsets, { maxLength: 2 }), (synset, earlier) => {
      const known = earlier.flatMap(naiveFaults);
      const found = newFaults(synset, ...earlier).map((fault) => Object.values(fault).join(' '));
      expect(found.sort()).toEqual(
        naiveFaults(synset)
          .filter((fault) => !known.includes(fault))
          .sort(),
      );
      expect(newFaults(synset, synset)).toEqual([]);
    }),
    { numRuns: 300 },
  ));

it('tidies a value to one that needs no more tidying, and has the same fault', () => {
  const names = fc.constantFrom(...(Object.keys(FIELDS) as FieldName[]));
  const values = fc.string({ unit: fc.constantFrom(...'sr07_ \n'), maxLength: 4 });
  fc.assert(
    fc.property(names, values, (name, typed) => {
      const tidy = tidyValue(name, typed.trim());
      expect(tidyValue(name, tidy)).toBe(tidy);
      expect(valueFault(name, tidy)).toBe(valueFault(name, typed.trim()));
    }),
    { numRuns: 300 },
  );
});

it.each([
  ['word', '_', 'empty_value'],
  ['lemma', '', undefined],
  ['pos', 'r', undefined],
  ['pos', 'noun', 'not_a_choice'],
  ['count', '007', undefined],
  ['count', '1000000000', 'not_a_count'],
] as const)('judges the %s “%s”', (name, value, fault) => {
  expect(valueFault(name, value)).toBe(fault);
});
