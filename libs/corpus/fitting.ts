// Fits a layer's units to changed tokens. Fitting loses no unit: when deleted tokens come back, so
// do their units, whole.
import { normaliseWord } from '@libs/wordnet/text';
import type { TokenChange } from '@proto/annotation/v1/annotation';
import type { Token } from '@proto/annotation/v1/model';
import type { JudgementLike } from './judgements';
import { successorsOf } from './successors';
import { tokenFinder } from './tokens';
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

export interface Fitting<Unit extends FittedUnit> extends FittedUnits<Unit> {
  /** By the id of a token that was replaced: that of the one to which its units have passed. */
  readonly successors: ReadonlyMap<number, number>;
}

/**
 * The units after a change of tokens. `tokens` are the sentence's with the change made. Each unit
 * keeps its judgement as the very same object.
 */
export function fitToChange<Unit extends FittedUnit>(
  { units, shelved = [] }: FittedUnits<Unit>,
  change: TokenChange,
  tokens: readonly Token[],
): Fitting<Unit> {
  // A token that comes back to a judgement of its own succeeds no other.
  const awaited = new Set(
    [...units, ...shelved].flatMap(({ judgement, lostIds = [] }) => (judgement ? lostIds : [])),
  );
  const successors = successorsOf(change, awaited);
  const heir = (id: number): number => successors.get(id) ?? id;
  const lemmas = new Map(change.before.map(({ id, lemma }) => [heir(id), normaliseWord(lemma)]));
  const corrected = new Set(
    change.after
      .filter(({ id, lemma }) => lemmas.has(id) && lemmas.get(id) !== normaliseWord(lemma))
      .map(({ id }) => id),
  );
  const carried = (unit: Unit): Unit =>
    unit.tokenIds.some((id) => successors.has(id))
      ? { ...unit, tokenIds: unit.tokenIds.map(heir) }
      : unit;
  // A unit's own lemma would hide the corrected one of its only token.
  const plain = (unit: Unit): Unit =>
    unit.tokenIds.length === 1 && corrected.has(unit.tokenIds[0])
      ? { ...unit, lemma: undefined }
      : unit;
  const moved = { units: units.map(carried).map(plain), shelved: shelved.map(carried) };
  return { ...fitToTokens<Unit>(moved, tokens), successors };
}

/** Takes deleted tokens out of their units, and puts those that have come back in again. */
function fitToTokens<Unit extends FittedUnit>(
  { units, shelved = [] }: FittedUnits<Unit>,
  tokens: readonly Token[],
): FittedUnits<Unit> {
  const present = new Set(tokens.map(({ id }) => id));
  const tokensWith = tokenFinder(tokens);
  const fitted = [...units, ...shelved].map((old): Unit => {
    // A unit that stays the same object need not be compared or recorded.
    if (!old.lostIds && old.tokenIds.length === 1 && present.has(old.tokenIds[0])) return old;
    const { lostIds = [], ...unit } = old;
    const whole = [...new Set([...unit.tokenIds, ...lostIds])];
    const lost = whole.filter((id) => !present.has(id));
    const tokenIds: readonly number[] = tokensWith(whole).map(({ id }) => id);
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
