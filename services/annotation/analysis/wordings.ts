// A wording is all that a unit's look-up depends on, out of context. Texts repeat their wordings.
import { positionsOf } from '@libs/corpus/tokens';
import type { Token } from '@proto/annotation/v1/model';
import type { UnitInSentence } from './lookup';

type Unit = UnitInSentence['unit'];
type Parts = [lemma: string, ...[form: string, lemma: string, pos: string, space: string][]];

/** Gives the wordings of a sentence's units, each at the cost of its own size. */
export function wordingsIn(tokens: readonly Token[]): (unit: Unit) => string {
  const positions = positionsOf(tokens);
  return ({ tokenIds, lemma: stated = '' }) => {
    const places = tokenIds.flatMap((id) => positions.get(id) ?? []).sort((a, b) => a - b);
    const parts: Parts = [stated];
    for (const [nth, place] of places.entries()) {
      const { form, lemma, pos, spaceAfter } = tokens[place];
      const next = places.at(nth + 1);
      const apart = next !== undefined && (spaceAfter !== '' || next > place + 1);
      parts.push([form, lemma, pos, apart ? ' ' : '']);
    }
    return JSON.stringify(parts);
  };
}

/** A unit with that wording, as a sentence of its own. */
export function unitWorded(wording: string): UnitInSentence {
  const [lemma, ...parts] = JSON.parse(wording) as Parts;
  const tokens = parts.map(([form, own, pos, spaceAfter], at) => ({
    id: at + 1,
    form,
    lemma: own,
    pos,
    spaceAfter,
    extra: '',
  }));
  return { sentence: { tokens }, unit: { tokenIds: tokens.map(({ id }) => id), lemma } };
}
