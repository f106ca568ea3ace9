// Immutable edits of a synset's record, each naming the object by its id.
import { findPart, type Part } from '@libs/wordnet/synset/parts';
import { wordsIn } from '@libs/wordnet/synset/word-list';
import { Literal, type Note, type Synset } from '@proto/lexicon/v1/model';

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

export function withIds(synset: Synset, idOf: (id: number) => number): Synset {
  const notes = (list: Note[]): Note[] => list.map((note) => ({ ...note, id: idOf(note.id) }));
  return {
    ...synset,
    id: idOf(synset.id),
    notes: notes(synset.notes),
    literals: synset.literals.map((each) => ({
      ...each,
      id: idOf(each.id),
      notes: notes(each.notes),
    })),
  };
}

/** Gives each word of a list a literal of its own, if it has none. New ids go down from `firstId`. */
export function splitLiteral(synset: Synset, id: number, firstId: number): Synset {
  const known = new Set(synset.literals.map(({ word }) => word));
  const literals = synset.literals.flatMap((literal) => {
    if (literal.id !== id) return literal;
    const words = [...new Set(wordsIn(literal.word))].filter((word) => !known.has(word));
    return words.map((word, at) =>
      at === 0 ? { ...literal, word } : Literal.create({ id: firstId + 1 - at, word }),
    );
  });
  return { ...synset, literals };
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
