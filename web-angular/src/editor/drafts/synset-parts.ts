// Immutable edits of a synset's record, each naming the object by its id.
import type { Literal, Note, Synset } from '@proto/lexicon/v1/model';

export type Part = Synset | Literal | Note;
export type Patch = Partial<Synset> | Partial<Literal> | Partial<Note>;

/** The fields that the form edits and that hold one value each. */
export const SYNSET_FIELDS = ['pos', 'ili', 'bcs', 'gap'] as const;
export const LITERAL_FIELDS = ['word', 'lemma', 'sense'] as const;
export const NOTE_FIELDS = ['text'] as const;

/** The synset, then its literals, then all its notes. */
export function partsOf(synset: Synset): Part[] {
  const { literals, notes } = synset;
  return [synset, ...literals, ...notes, ...literals.flatMap((literal) => literal.notes)];
}

export function findPart(synset: Synset, id: number): Part | undefined {
  return partsOf(synset).find((part) => part.id === id);
}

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

/** A literal's word or a note's text. */
export function textOf(part: Part): string {
  return 'word' in part ? part.word : 'text' in part ? part.text : '';
}

/** The definitions that say something, for comparing and showing. */
export function definitionTexts({ definitions }: Synset): string[] {
  return definitions.map(({ text }) => text).filter((text) => text.trim());
}

export function same(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
