// Which affixes may stand together on which stem.
import type { Marks } from './affix-file';
import type { Affix } from './affixes';
import { type Flags, has } from './flags';

/** The affixes of one form. `outer` follows `suffix`. */
export interface Combination {
  readonly prefix?: Affix;
  readonly suffix?: Affix;
  readonly outer?: Affix;
}

/** A combination's affixes, in the order in which they are put on. */
export function affixesOf({ prefix, suffix, outer }: Combination): Affix[] {
  return [suffix, outer, prefix].filter((affix) => affix !== undefined);
}

function allows(affix: Affix | undefined, flag: Flags): boolean {
  return affix !== undefined && has(affix.continuation, flag);
}

/** Whether each affix is named by the stem's flags or by another affix. Spelling is not looked at. */
function areNamed(flags: Flags, { prefix, suffix, outer }: Combination): boolean {
  if (outer && !allows(suffix, outer.flag)) return false;
  if (suffix && !has(flags, suffix.flag) && !allows(prefix, suffix.flag)) return false;
  if (!prefix) return true;
  if (!suffix) return has(flags, prefix.flag);
  if (!prefix.crosses || outer?.crosses === false) return false;
  if (allows(outer, prefix.flag)) return has(flags, suffix.flag);
  return suffix.crosses && (has(flags, prefix.flag) || allows(suffix, prefix.flag));
}

/** Whether a stem with these flags and affixes is a word by itself. */
export function makesWord(flags: Flags, combination: Combination, marks: Marks): boolean {
  if (!areNamed(flags, combination) || has(flags, marks.onlyInCompound)) return false;
  const affixes = affixesOf(combination);
  if (affixes.length === 0) return !has(flags, marks.needsAffix);
  if (affixes.some((affix) => allows(affix, marks.onlyInCompound))) return false;
  if (affixes.every((affix) => allows(affix, marks.needsAffix))) return false;
  const { prefix, suffix, outer } = combination;
  const closed = allows(suffix, marks.circumfix) || allows(outer, marks.circumfix);
  return allows(prefix, marks.circumfix) === closed;
}
