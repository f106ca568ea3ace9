// Relations that a request names outside a formula.
import type { Path } from '@libs/mlwn/formula';
import { FormulaError, nearestName } from '@libs/mlwn/formula-error';
import { parsePath } from '@libs/mlwn/parser';
import { HydraError } from '@libs/platform/errors';
import type { Snapshot } from '../snapshot';

export function requireRelation(snapshot: Snapshot, name: string): void {
  const { relationNames } = snapshot.catalog;
  if (relationNames.has(name)) return;
  const meant = nearestName(name, relationNames);
  const hint = meant ? ` Did you mean ${meant}?` : '';
  throw new HydraError('invalid_argument', `There is no relation "${name}".${hint}`);
}

/** Reads what a formula would have between the brackets of `[R]`. */
export function requirePath(snapshot: Snapshot, text: string): Path {
  if (/^~?[\w.-]+$/.test(text)) requireRelation(snapshot, text.replace('~', ''));
  try {
    return parsePath(text, snapshot.catalog.relationNames);
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw new HydraError('invalid_argument', `The relation cannot be read. ${error.message}`);
  }
}
