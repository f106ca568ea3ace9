// The units of one layer in one sentence. They stand in the text's order, and no two have the same
// tokens, though two may share one.
import type { Token } from '@proto/annotation/v1/model';
import { among, positionsOf, sameIds } from './tokens';

/** What a unit is known by, whether it is a message or stored. */
export interface UnitLike {
  /** In the text's order. */
  readonly tokenIds: readonly number[];
}

/** What identifies a unit in its sentence and layer. Stored hashes are made of it. */
export function unitKey({ tokenIds }: UnitLike): string {
  return tokenIds.length === 1 ? String(tokenIds[0]) : tokenIds.join();
}

export function sameUnit(a: UnitLike, b: UnitLike): boolean {
  return sameIds(a.tokenIds, b.tokenIds);
}

/** The unit of exactly these tokens. */
export function unitAt<Unit extends UnitLike>(
  units: readonly Unit[],
  tokenIds: readonly number[],
): Unit | undefined {
  return units.find((unit) => sameIds(unit.tokenIds, tokenIds));
}

/** The units that hold any of these tokens. */
export function unitsOver<Unit extends UnitLike>(
  units: readonly Unit[],
  tokenIds: readonly number[],
): Unit[] {
  const isWanted = among(tokenIds);
  return units.filter((unit) => unit.tokenIds.some(isWanted));
}

/** Orders lists of positions as the text does: by the first, then the shorter list first. */
export function comparePositions(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((position, index) => position !== b[index]);
  return differing < 0 || differing >= b.length ? a.length - b.length : a[differing] - b[differing];
}

export function inTextOrder<Unit extends UnitLike>(
  units: readonly Unit[],
  tokens: readonly Token[],
): Unit[] {
  const positions = positionsOf(tokens);
  return units
    .map((unit) => ({ unit, at: unit.tokenIds.map((id) => positions.get(id) ?? -1) }))
    .sort((a, b) => comparePositions(a.at, b.at))
    .map(({ unit }) => unit);
}
