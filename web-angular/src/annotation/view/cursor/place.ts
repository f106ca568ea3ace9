import { sameUnit, unitsOver } from '@libs/corpus/units';
import type { Sentence } from '@proto/annotation/v1/model';

/** Where a unit is, or tokens that are none yet: a `Place` as requests give it. */
export interface UnitPlace {
  readonly sentenceId: number;
  readonly tokenIds: readonly number[];
}

export function samePlace(a: UnitPlace, b: UnitPlace): boolean {
  return a.sentenceId === b.sentenceId && sameUnit(a, b);
}

/** The longest unit that holds the token, or the token alone. */
export function placeOfToken(sentence: Sentence, tokenId: number): UnitPlace {
  const longest = unitsOver(sentence.units, [tokenId])
    .sort((a, b) => b.tokenIds.length - a.tokenIds.length)
    .at(0);
  return { sentenceId: sentence.id, tokenIds: longest?.tokenIds ?? [tokenId] };
}
