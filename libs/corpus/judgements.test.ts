import { Reason } from '@proto/annotation/v1/model';
import fc from 'fast-check';
import { readingKey, saysAnything, statementOf, verdictOf } from './judgements';

const sense = fc.record({
  synsetId: fc.nat(2),
  literalId: fc.nat(1),
  name: fc.constantFrom('a', 'b'),
});
const judgement = fc.record(
  {
    senses: fc.array(sense, { maxLength: 3 }),
    reason: fc.constantFrom(Reason.UNSPECIFIED, Reason.NAME),
    doubt: fc.boolean(),
    comment: fc.constantFrom('', 'ask'),
  },
  { requiredKeys: ['senses'] },
);

describe('a judgement', () => {
  it('says nothing just when it states what no judgement does', () => {
    fc.assert(
      fc.property(judgement, (each) => {
        expect(saysAnything(each)).toBe(statementOf(each) !== statementOf(undefined));
      }),
    );
  });

  it('has one verdict, whatever its doubt, comment, literals, and order or repeats of senses', () => {
    fc.assert(
      fc.property(judgement, (each) => {
        const again = each.senses.toReversed().map((one) => ({ ...one, literalId: 9 }));
        const other = { reason: each.reason, senses: [...again, ...each.senses] };
        expect(verdictOf(other)).toBe(verdictOf(each));
      }),
    );
  });

  it('agrees with another only on the same tokens, and on a lacking sense only by its name', () => {
    const reading = (tokenIds: number[], synsetId: number, name: string) =>
      readingKey([{ tokenIds, judgement: { senses: [{ synsetId, literalId: 0, name }] } }]);
    expect(reading([1], 7, 'a')).toBe(reading([1], 7, 'b'));
    const all = [
      reading([1], 7, 'a'),
      reading([1, 2], 7, 'a'),
      reading([1], 0, 'a'),
      reading([1], 0, 'b'),
    ];
    expect(new Set(all).size).toBe(4);
  });
});
