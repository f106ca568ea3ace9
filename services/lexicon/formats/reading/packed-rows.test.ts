import fc from 'fast-check';
import { Synset } from '@proto/lexicon/v1/model';
import { TextNumbers } from './columns';
import { SYNSET } from './packing';
import { PackedRows } from './packed-rows';

const text = fc.string({ unit: fc.constantFrom(...'ab \0ÿя😄', '\ud800') });
const number = fc.nat(2 ** 31 - 1);
const notes = fc.array(fc.record({ id: number, kind: fc.nat(3), text, extra: text }), {
  maxLength: 2,
});
const literal = fc.record({
  ...{ id: number, word: text, lemma: text, sense: text, key: text, count: number },
  ...{ sourceId: text, adjposition: text, extra: text, notes },
  forms: fc.array(fc.record({ text, kind: text, extra: text }), { maxLength: 2 }),
});
const synset = fc
  .record({
    ...{ id: number, sourceId: text, pos: text, satellite: fc.boolean(), ili: text, bcs: text },
    ...{ lexfile: text, gap: fc.boolean(), extra: text, notes },
    definitions: fc.array(fc.record({ text, extra: text }), { maxLength: 2 }),
    literals: fc.array(literal, { maxLength: 3 }),
  })
  .map((fields) => Synset.fromPartial(fields));

test('synsets come back whole from many pages, also when some are read in between', () => {
  const synsets = fc.sample(synset, { seed: 1, numRuns: 2_000 });
  const rows = new PackedRows(SYNSET);
  synsets.forEach((each, at) => {
    rows.add(each);
    if (at % 3 === 0) rows.putAway();
    if (at % 900 === 0) expect(rows.get(at)).toEqual(each);
  });
  expect(synsets.map((_, at) => rows.get(at))).toEqual(synsets);
});

test('a change lasts once a record has been opened', () => {
  const rows = new PackedRows(SYNSET);
  rows.add(Synset.fromPartial({ id: 1 }));
  rows.putAway();
  rows.get(0).ili = 'lost';
  rows.open(0).pos = 'n';
  expect(rows.get(0)).toMatchObject({ ili: '', pos: 'n' });
});

test('different texts get different numbers, and come back from them', () => {
  fc.assert(
    fc.property(fc.array(text, { maxLength: 200, size: 'max' }), (texts) => {
      const numbers = new TextNumbers();
      const distinct = [...new Set(texts)];
      expect(texts.map((each) => numbers.numberOf(each))).toEqual(
        texts.map((each) => distinct.indexOf(each)),
      );
      expect(distinct.map((_, at) => numbers.textOf(at))).toEqual(distinct);
    }),
  );
});
