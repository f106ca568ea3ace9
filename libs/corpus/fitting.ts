// Fits a layer's units to changed tokens. Fitting loses no unit: when deleted tokens come back, so
// do their units, whole.
import { normaliseWord } from '@libs/wordnet/text';
import type { TokenChange } from '@proto/annotation/v1/annotation';
import type { Token } from '@proto/annotation/v1/model';
import type { JudgementLike } from './judgements';
import { inTextOrder, unitKey, type UnitLike } from './units';

export interface FittedUnit extends UnitLike {
  /** The unit's tokens that have been deleted. They rejoin it if that is undone. */
  readonly lostIds?: readonly number[];
  readonly lemma?: string;
  readonly judgement?: JudgementLike;
}

/** What one layer holds in one sentence. */
export interface FittedUnits<Unit extends FittedUnit> {
  readonly units: readonly Unit[];
  /** Units that deleted tokens have left with none, or with those of another unit. */
  readonly shelved?: readonly Unit[];
}

/** The units after a change of tokens. `tokens` are the sentence's with the change made. */
export function fitToChange<Unit extends FittedUnit>(
  { units, shelved }: FittedUnits<Unit>,
  { before, after }: TokenChange,
  tokens: readonly Token[],
): FittedUnits<Unit> {
  const corrected = after
    .filter(({ id, lemma }) =>
      before.some((old) => old.id === id && normaliseWord(old.lemma) !== normaliseWord(lemma)),
    )
    .map(({ id }) => unitKey({ tokenIds: [id] }));
  // A unit's own lemma would hide the corrected one of its only token.
  const plain = units.map((unit) =>
    corrected.includes(unitKey(unit)) ? { ...unit, lemma: undefined } : unit,
  );
  return fitToTokens<Unit>({ units: plain, shelved }, tokens);
}

/** Takes deleted tokens out of their units, and puts those that have come back in again. */
function fitToTokens<Unit extends FittedUnit>(
  { units, shelved = [] }: FittedUnits<Unit>,
  tokens: readonly Token[],
): FittedUnits<Unit> {
  const present = tokens.map(({ id }) => id);
  const fitted = [...units, ...shelved].map(({ lostIds = [], ...unit }): Unit => {
    const whole = [...unit.tokenIds, ...lostIds];
    const lost = whole.filter((id) => !present.includes(id));
    const tokenIds: readonly number[] = present.filter((id) => whole.includes(id));
    return { ...unit, tokenIds, ...(lost.length > 0 && { lostIds: lost }) } as Unit;
  });
  // Of two units that are left with the same tokens, a judged one stays, and else a whole one.
  const rank = (unit: Unit): number => (unit.judgement ? 0 : 2) + (unit.lostIds ? 1 : 0);
  const kept = new Map<string, Unit>();
  const rest: Unit[] = [];
  for (const unit of fitted.sort((a, b) => rank(a) - rank(b))) {
    if (unit.tokenIds.length === 0 || kept.has(unitKey(unit))) rest.push(unit);
    else kept.set(unitKey(unit), unit);
  }
  return {
    units: inTextOrder([...kept.values()], tokens),
    ...(rest.length > 0 && { shelved: rest }),
  };
}
