// Immutable edits of a synset's record, each naming the object by its id.
import { findPart, type Part } from '@libs/wordnet/synset/parts';
import type { Literal, Note, Synset } from '@proto/lexicon/v1/model';

export type Patch = Partial<Synset> | Partial<Literal> | Partial<Note>;

export function patchPart(synset: Synset, id: number, patch: Patch): Synset {
  const patched = <Each extends Part>(part: Each): Each =>
    part.id === id ? { ...part, ...patch } : part;
  return patched({
    ...synset,
    notes: synset.notes.map(patched),
    literals: synset.literals.map((each) => patched({ ...each, notes: each.notes.map(patched) })),
  });
}

export function removePart(synset: Synset, id: number): Synset {
  const kept = (part: Part): boolean => part.id !== id;
  return {
    ...synset,
    notes: synset.notes.filter(kept),
    literals: synset.literals
      .filter(kept)
      .map((each) => ({ ...each, notes: each.notes.filter(kept) })),
  };
}

export function addNote(synset: Synset, owner: number, note: Note): Synset {
  const holder = findPart(synset, owner);
  if (!holder || !('notes' in holder)) return synset;
  return patchPart(synset, owner, { notes: [...holder.notes, note] });
}

/** Moves a literal by some places, as far as there is room. */
export function shiftLiteral(synset: Synset, id: number, places: number): Synset {
  const from = synset.literals.findIndex((literal) => literal.id === id);
  const to = from + places;
  if (from < 0 || to < 0 || to >= synset.literals.length) return synset;
  return {
    ...synset,
    literals: synset.literals.toSpliced(from, 1).toSpliced(to, 0, synset.literals[from]),
  };
}
