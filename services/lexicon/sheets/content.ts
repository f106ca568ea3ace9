// Writes a row's cells into a synset, and says what that changed.
import { type Content, NO, tidy, YES } from '@libs/wordnet/sheet/cells';
import { compare, type Difference } from '@libs/wordnet/synset/compare';
import { textOf } from '@libs/wordnet/synset/parts';
import { fold } from '@libs/wordnet/text';
import { Literal, Note, NoteKind, type Synset } from '@proto/lexicon/v1/model';
import type { SheetChange } from '@proto/lexicon/v1/sheet';

export interface Writing {
  /** Whether a list is all that the synset is to have. Otherwise it only adds. */
  readonly whole: boolean;
  /** Gives a negative id to a new part. */
  readonly newId: () => number;
}

const isExample = ({ kind }: Note): boolean => kind === NoteKind.USAGE;
const exampleKey = (text: string): string => tidy('examples', text).replace(/\s+/g, ' ');

export function contentOf({ pos, literals, definitions, notes, gap }: Synset): Content {
  return {
    pos: [pos],
    literals: literals.map(({ word }) => word),
    definition: definitions.slice(0, 1).map(({ text }) => text),
    examples: notes.filter(isExample).map(({ text }) => text),
    gap: [gap ? YES : NO],
  };
}

function withWords(stored: Literal[], words: readonly string[], writing: Writing): Literal[] {
  const byWord = new Map<string, Literal[]>();
  for (const literal of stored) {
    const word = tidy('literals', literal.word);
    // Lists of search results show a literal as `dog:1`.
    for (const key of [word, `${word}:${literal.sense}`]) {
      byWord.set(key, [...(byWord.get(key) ?? []), literal]);
    }
  }
  const fresh = (word: string): Literal => Literal.fromPartial({ id: writing.newId(), word });
  if (!writing.whole) return [...stored, ...words.filter((word) => !byWord.has(word)).map(fresh)];

  const kept = new Set(words.flatMap((word) => byWord.get(word) ?? []));
  const dropped = new Map(
    stored.filter((each) => !kept.has(each)).map((each) => [fold(each.word), each]),
  );
  const literals = words.flatMap((word) => {
    // A change of case is the same sense still.
    const recased = dropped.get(fold(word));
    if (byWord.has(word) || !recased) return byWord.get(word) ?? fresh(word);
    dropped.delete(fold(word));
    return { ...recased, word };
  });
  return [...new Set(literals)];
}

/** Those that stay keep their order. In a whole list, a new one follows the one before it there. */
function withExamples(stored: Note[], texts: readonly string[], { whole, newId }: Writing): Note[] {
  const listed = new Set(texts.map(exampleKey));
  const notes = stored.filter(
    (note) => !whole || !isExample(note) || listed.has(exampleKey(note.text)),
  );
  const byText = new Map(notes.filter(isExample).map((note) => [exampleKey(note.text), note]));
  let place = 0;
  for (const text of texts) {
    let note = byText.get(exampleKey(text));
    if (!note) {
      note = Note.fromPartial({ id: newId(), kind: NoteKind.USAGE, text });
      byText.set(exampleKey(text), note);
      notes.splice(whole ? place : notes.length, 0, note);
    }
    place = notes.indexOf(note) + 1;
  }
  return notes;
}

/** Leaves the given synset as it is. */
export function withContent(synset: Synset, wanted: Partial<Content>, writing: Writing): Synset {
  const { pos, literals, definition, examples, gap } = wanted;
  const [first, ...others] = synset.definitions;
  return {
    ...synset,
    ...(pos && { pos: pos[0] }),
    ...(gap && { gap: gap[0] === YES }),
    ...(definition && {
      definitions: [{ text: definition[0], extra: first?.extra ?? '' }, ...others],
    }),
    ...(literals && { literals: withWords(synset.literals, literals, writing) }),
    ...(examples && { notes: withExamples(synset.notes, examples, writing) }),
  };
}

function changeOf(difference: Difference): SheetChange[] {
  if (difference.kind === 'added' || difference.kind === 'removed') {
    const field = difference.field === 'notes' ? 'examples' : 'literals';
    const [text, added] = [textOf(difference.part), difference.kind === 'added'];
    return [{ field, before: added ? '' : text, after: added ? text : '' }];
  }
  if (difference.kind !== 'changed') return [];
  const { before, after } = difference;
  if (!('literals' in before && 'literals' in after)) {
    return [{ field: 'literals', before: textOf(before), after: textOf(after) }];
  }
  const field =
    difference.field === 'definitions' ? 'definition' : (difference.field as 'pos' | 'gap');
  const [was, now] = [before, after].map((synset) => contentOf(synset)[field][0] ?? '');
  return [{ field, before: was, after: now }];
}

export function changesBetween(before: Synset, after: Synset): SheetChange[] {
  const differences = compare(before, after);
  const changes = differences.flatMap(changeOf);
  if (!differences.some(({ kind }) => kind === 'moved')) return changes;
  const [was, now] = [before, after].map((synset) => contentOf(synset).literals.join('; '));
  return [...changes, { field: 'order', before: was, after: now }];
}
