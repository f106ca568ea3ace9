// The objects inside one synset's record.
import { type Literal, type Note, Sort, type Synset } from '@proto/lexicon/v1/model';

/** An object with what holds it: a literal's note has all three, a synset only itself. */
export interface Located {
  readonly synset: Synset;
  readonly literal?: Literal;
  readonly note?: Note;
}

export function locateIn(synset: Synset, id: number): Located | undefined {
  if (synset.id === id) return { synset };
  for (const literal of synset.literals) {
    if (literal.id === id) return { synset, literal };
    const note = literal.notes.find((each) => each.id === id);
    if (note) return { synset, literal, note };
  }
  const note = synset.notes.find((each) => each.id === id);
  return note && { synset, note };
}

export function sortOf({ literal, note }: Located): Sort {
  return note ? Sort.NOTE : literal ? Sort.LITERAL : Sort.SYNSET;
}

export function sortName(sort: Sort): string {
  return Sort[sort].toLowerCase();
}

/** The object, followed by all that belongs to it. */
export function withParts(object: Synset | Literal | Note): (Synset | Literal | Note)[] {
  const literals = 'literals' in object ? object.literals.flatMap(withParts) : [];
  return [object, ...literals, ...('notes' in object ? object.notes : [])];
}

export function idsOf(object: Synset | Literal | Note): number[] {
  return withParts(object).map(({ id }) => id);
}

export function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
