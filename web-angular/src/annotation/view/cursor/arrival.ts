// What the cursor found at its place, by which it notices that someone has taken the place away.
import { positionOf, tokensOf, wordsOf } from '@libs/corpus/tokens';
import { unitAt, unitKey, unitsOver } from '@libs/corpus/units';
import type { Sentence } from '@proto/annotation/v1/model';
import { placeOfToken, type UnitPlace } from './place';

export interface Arrival {
  readonly place: UnitPlace;
  /** The sentence as it was then. */
  readonly sentence: Sentence;
}

/** What has become of a place that is no longer there. */
export interface Loss {
  readonly message: string;
  /** Whether none of its tokens is left. */
  readonly deleted: boolean;
  /** The unit that has its tokens now, or else the one that stands where they stood. */
  readonly nearest: UnitPlace;
  readonly nearestWords: string;
}

export function lossOf(
  { place: { tokenIds }, sentence }: Arrival,
  now: Sentence,
): Loss | undefined {
  if (unitAt(now.units, tokenIds)) return undefined;
  const left = tokensOf(now.tokens, tokenIds);
  const grouping = ({ units }: Sentence): string =>
    unitsOver(units, tokenIds).map(unitKey).join(' ');
  if (left.length === tokenIds.length && grouping(sentence) === grouping(now)) return undefined;

  const earlier = sentence.tokens.slice(0, positionOf(sentence.tokens, tokenIds[0]));
  const previous = tokensOf(
    now.tokens,
    earlier.map(({ id }) => id),
  ).at(-1);
  const position = Math.min(positionOf(now.tokens, previous?.id) + 1, now.tokens.length - 1);
  const nearest = placeOfToken(now, (left.at(0) ?? now.tokens[position]).id);
  const deleted = left.length === 0;
  const fate = deleted ? 'deleted or replaced' : 'grouped differently';
  return {
    message: `“${wordsOf(sentence.tokens, tokenIds)}” has been ${fate} meanwhile.`,
    deleted,
    nearest,
    nearestWords: wordsOf(now.tokens, nearest.tokenIds),
  };
}
