// What a colleague has done to a unit while a dialog was open on it, and that the dialog would undo.
import { hasVerdict, verdictOf } from '@libs/corpus/judgements';
import { tokensOf, wordsOf } from '@libs/corpus/tokens';
import { unitAt } from '@libs/corpus/units';
import type { Judgement, Sentence } from '@proto/annotation/v1/model';

/** The part of a unit that a dialog writes. */
export type UnitPart = 'verdict' | 'comment' | 'tokens';

/** What to tell the person before their dialog writes that part, if anything. */
export function overtaking(
  part: UnitPart,
  tokenIds: readonly number[],
  seen: Sentence,
  now: Sentence,
): string | undefined {
  const differs = (of: (sentence: Sentence) => unknown): boolean => of(seen) !== of(now);
  const judgementIn = ({ units }: Sentence): Judgement | undefined => {
    const { judgement } = unitAt(units, tokenIds) ?? {};
    return judgement?.automatic ? undefined : judgement;
  };
  const [was, is] = [seen, now].map(({ tokens }) => `“${wordsOf(tokens, tokenIds)}”`);
  const theirs = judgementIn(now);
  const who = theirs?.author || 'Someone';
  const grammar = ({ tokens }: Sentence): string =>
    JSON.stringify(tokensOf(tokens, tokenIds).map(({ lemma, pos }) => [lemma, pos]));
  const verdict = (each: Sentence): string => verdictOf(judgementIn(each) ?? { senses: [] });

  const news = [
    was !== is && `${was} has been corrected to ${is} meanwhile.`,
    part === 'tokens' &&
      differs(grammar) &&
      `The lemma or part of speech of ${is} has been corrected meanwhile.`,
    part === 'verdict' &&
      hasVerdict(theirs) &&
      differs(verdict) &&
      `${who} has judged ${is} meanwhile.`,
    part === 'comment' &&
      theirs?.comment &&
      differs((each) => judgementIn(each)?.comment) &&
      `${who} has commented meanwhile: “${theirs.comment}”.`,
  ].filter(Boolean);
  return news.length > 0 ? `${news.join(' ')} Go on to save yours all the same.` : undefined;
}
