import { statusOf } from '@libs/corpus/states';
import { positionOf } from '@libs/corpus/tokens';
import type { Sentence, Unit } from '@proto/annotation/v1/model';

/** Tokens to single out, by the class that each kind gets. */
export type Highlights = Readonly<Record<string, readonly number[]>>;

/** A token as it is drawn. */
export interface DrawnToken {
  readonly id: number;
  readonly form: string;
  readonly classes: string;
  readonly space: string;
  /** The space has what the tokens on its two sides share, so that a unit is drawn in one piece. */
  readonly spaceClasses: string;
}

export function drawnTokensOf(sentence: Sentence, highlights: Highlights): DrawnToken[] {
  const unitOf = new Map<number, Unit>();
  const bridged = new Set<number>();
  for (const unit of sentence.units.toSorted((a, b) => a.tokenIds.length - b.tokenIds.length)) {
    for (const id of unit.tokenIds) unitOf.set(id, unit);
    if (unit.tokenIds.length === 1) continue;
    const last = positionOf(sentence.tokens, unit.tokenIds.at(-1));
    for (let at = positionOf(sentence.tokens, unit.tokenIds[0]); at < last; at++) bridged.add(at);
  }
  const highlighted = (id: number | undefined): string[] =>
    Object.keys(highlights).filter((name) => id !== undefined && highlights[name].includes(id));

  return sentence.tokens.map(({ id, form, spaceAfter }, at) => {
    const unit = unitOf.get(id);
    const next = sentence.tokens.at(at + 1)?.id;
    const grouped = (unit?.tokenIds.length ?? 0) > 1;
    const look = unit ? [statusOf(unit.judgement), ...(grouped ? ['multiword'] : [])] : [];
    const own = highlighted(id);
    const classes = ['token', ...look, ...own];
    if (bridged.has(at) || bridged.has(at - 1)) classes.push('bridge');
    if (unit?.judgement?.comment && id === unit.tokenIds.at(-1)) classes.push('commented');
    const spaceClasses = [
      ...(next && unitOf.get(next) === unit ? look : []),
      ...highlighted(next).filter((name) => own.includes(name)),
      ...(bridged.has(at) ? ['bridge'] : []),
    ];
    return {
      id,
      form,
      classes: classes.join(' '),
      space: spaceAfter,
      spaceClasses: spaceClasses.join(' '),
    };
  });
}
