// Changes of a sentence are values. The page and the service apply them with the functions here.
//
// - A change and then its inverse restore the sentence. The units of deleted tokens come back only
//   where `shelved` and `lostIds` are kept, which is in the service.
// - Applying a change twice is the same as applying it once, so one that waits for its answer can
//   be laid over a sentence that may already hold it.
// - Units stay in the text's order, on tokens that are there, and no two have the same tokens.
// - `applyEdit` gives what the service stores. The service adds only what takes its own knowledge:
//   signatures, review marks, units for new content words, and the units of tokens that come back.
import type { Change, TokenChange } from '@proto/annotation/v1/annotation';
import { type Sentence, type Token, Unit } from '@proto/annotation/v1/model';
import { fitToChange } from './fitting';
import { positionOf } from './tokens';
import { inTextOrder, unitKey, type UnitLike } from './units';

/** What a change does, apart from its sentence and layer. */
export type Edit = NonNullable<Change['kind']>;

export function applyEdit(sentence: Sentence, edit: Edit | undefined): Sentence {
  if (!edit) return sentence;
  if (edit.$case === 'units') {
    return { ...sentence, units: replaceUnits(sentence.units, edit.value, sentence.tokens) };
  }
  const changed = { ...sentence, ...replaceTokens(sentence, edit.value) };
  const { units } = fitToChange(sentence, edit.value, changed.tokens);
  return { ...changed, units: units.map((unit) => Unit.fromPartial(unit)) };
}

export function replaceUnits<Each extends UnitLike>(
  units: readonly Each[],
  { before, after }: { readonly before: readonly UnitLike[]; readonly after: readonly Each[] },
  tokens: readonly Token[],
): Each[] {
  const named = new Set([...before, ...after].map(unitKey));
  return inTextOrder([...units.filter((unit) => !named.has(unitKey(unit))), ...after], tokens);
}

export function replaceTokens(
  sentence: { readonly tokens: readonly Token[]; readonly nextTokenId: number },
  { previousTokenId, before, after }: TokenChange,
): Pick<Sentence, 'tokens' | 'nextTokenId'> {
  const named = new Set([...before, ...after].map(({ id }) => id));
  const kept = sentence.tokens.filter(({ id }) => !named.has(id));
  const start = positionOf(kept, previousTokenId) + 1;
  const tokens = [...kept.slice(0, start), ...after, ...kept.slice(start)];
  const nextTokenId = tokens.reduce((next, { id }) => Math.max(next, id + 1), sentence.nextTokenId);
  return { tokens, nextTokenId };
}

/** The changes that take these back. */
export function invert(changes: readonly Change[]): Change[] {
  return changes.toReversed().map((change) => {
    const { kind } = change;
    const value = kind && { ...kind.value, before: kind.value.after, after: kind.value.before };
    return { ...change, kind: kind && ({ ...kind, value } as Edit) };
  });
}
