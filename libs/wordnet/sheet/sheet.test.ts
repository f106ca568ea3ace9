import fc from 'fast-check';
import { cellOf, guarded, tidyValues, unguarded, valuesIn } from './cells';
import { digestOf, readStamp, writeStamp } from './stamp';

const awkward = fc.string({ unit: fc.constantFrom(...`ab1 ,;|"'=-\n、`), maxLength: 8 });

it.each(['literals', 'examples'] as const)('reads back any %s that it writes', (field) => {
  fc.assert(
    fc.property(fc.array(awkward, { maxLength: 4 }), (values) => {
      const read = valuesIn(field, unguarded(guarded(cellOf(field, values)).trim()));
      expect(read).toEqual(tidyValues(field, values));
    }),
    { numRuns: 3_000, seed: Number(process.env.HYDRA_TEST_SEED ?? 2012) },
  );
});

it.each([
  ['literals', 'dog, hound;  domestic_dog\ncur;', ['dog', 'hound', 'domestic dog', 'cur']],
  ['literals', '1,000; "ready, set"; 5" nail', ['1,000', 'ready, set', '5" nail']],
  [
    'examples',
    'yes, he said; twice | "Go," she said\nno',
    ['yes, he said; twice', '"Go," she said', 'no'],
  ],
  ['pos', 'Noun', ['n']],
  ['pos', 'R', ['b']],
  ['gap', 'TRUE', ['yes']],
] as const)('reads the %s in %j', (field, cell, values) => {
  expect(valuesIn(field, cell)).toEqual(values);
});

it('guards what a spreadsheet would run', () => {
  expect(['=1+1', '-ish', '@x', "'=1", "'tis"].map(guarded)).toEqual([
    "'=1+1",
    "'-ish",
    "'@x",
    "''=1",
    "'tis",
  ]);
});

it('keeps the stamp that exported sheets hold', () => {
  const content = {
    pos: ['n'],
    literals: ['куче', 'пес'],
    definition: ['a  dog'],
    examples: ['b', 'a'],
    gap: [],
  };
  const stamp = writeStamp({ wordnet: 'bg', revision: 12, synset: 345 }, 'i46360', content);
  expect(stamp).toBe('bg~12~345~1lcnc3h1t7tq290wgxs4n1wiia3y0bch4400ztntfp');
  expect(readStamp(stamp)).toMatchObject({
    wordnet: 'bg',
    revision: 12,
    synset: 345,
    digests: { examples: digestOf('examples', ['a', 'b']), gap: digestOf('gap', ['no']) },
  });
});
