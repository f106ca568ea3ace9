import { Cause, Judgement, Reason } from '@proto/annotation/v1/model';
import { UnitState } from '@proto/annotation/v1/text';
import { countStates, isInState, statusOf } from './states';

const { ANY, OPEN, REVIEW, DOUBTFUL, AUTOMATIC } = UnitState;
const senses = [{ synsetId: 7 }];
const reviews = [{ cause: Cause.SYNSET_SPLIT }];
const CASES = [
  [undefined, 'open', [OPEN]],
  [{ comment: 'ask' }, 'open', [OPEN]],
  [{ doubt: true }, 'doubtful', [OPEN, DOUBTFUL]],
  [{ senses }, 'annotated', []],
  [{ reason: Reason.NAME }, 'senseless', []],
  [{ senses, automatic: true }, 'automatic', [AUTOMATIC]],
  [{ senses, automatic: true, doubt: true }, 'doubtful', [DOUBTFUL, AUTOMATIC]],
  [{ senses, doubt: true, reviews }, 'review', [REVIEW, DOUBTFUL]],
] as const;
const message = (judgement) => judgement && Judgement.fromPartial(judgement);

describe('the states of a unit', () => {
  it.each(CASES)('of %j are shown as %s', (judgement, status, states) => {
    expect(statusOf(message(judgement))).toBe(status);
    const all = [UnitState.UNSPECIFIED, ANY, OPEN, REVIEW, DOUBTFUL, AUTOMATIC];
    expect(all.filter((state) => isInState(message(judgement), state))).toEqual([ANY, ...states]);
  });

  it('are each counted in a tally', () => {
    expect(countStates(CASES.map(([judgement]) => message(judgement)))).toEqual({
      units: 8,
      judged: 5,
      automatic: 2,
      doubtful: 3,
      review: 1,
    });
  });
});
