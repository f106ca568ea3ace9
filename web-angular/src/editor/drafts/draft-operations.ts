// Turns a draft into the operations that make the stored synset look like its present step.
import type { Init } from '@libs/platform/rpc/definition';
import type { Literal, Note, Synset } from '@proto/lexicon/v1/model';
import { type LinkChange, Operation } from '@proto/lexicon/v1/operation';
import { type Draft, type DraftLink, freshId, isAttached, NEW_SYNSET, present } from './draft';
import {
  definitionTexts,
  LITERAL_FIELDS,
  NOTE_FIELDS,
  type Part,
  partsOf,
  same,
  SYNSET_FIELDS,
} from './synset-parts';

export type Action = NonNullable<Init<Operation>['action']>;

export function toOperations(actions: readonly Action[]): Operation[] {
  return actions.map((action) => Operation.fromPartial({ action }));
}

/** Only what has changed is sent, so that people who edit different fields do not clash. */
export function operationsOf(draft: Draft): Operation[] {
  const { addedLinks, removedLinks, synset: typed } = present(draft);
  const idOf = commitIds(draft);
  const wanted = cleaned(typed, draft.base, idOf);
  const { actions: creation, created } = creationOf(draft, wanted);
  const links = ($case: 'addLink' | 'removeLink', list: readonly DraftLink[]): Action[] =>
    list
      .filter((link) => isAttached(link, typed))
      .map((link) => ({ $case, value: linkChange(link, wanted.id, idOf) }));

  return toOperations([
    ...creation,
    ...links('removeLink', removedLinks),
    ...fieldChanges(created, wanted, SYNSET_FIELDS),
    ...definitionChanges(created, wanted),
    ...literalChanges(created, wanted),
    ...noteChanges(created, wanted),
    ...links('addLink', addedLinks),
  ]);
}

/** A part that someone else has removed, and that the draft keeps, is made again as a new one. */
function commitIds(draft: Draft): (id: number) => number {
  const stored = new Set(partsOf(draft.base).map(({ id }) => id));
  const lost = partsOf(present(draft).synset).filter(({ id }) => id > 0 && !stored.has(id));
  const first = freshId(draft);
  const ids = new Map(lost.map(({ id }, index) => [id, first - index]));
  return (id) => ids.get(id) ?? id;
}

/** Drops the definitions and notes that were left blank; a note that came blank stays. */
function cleaned(synset: Synset, base: Synset, idOf: (id: number) => number): Synset {
  const stored = partsOf(base);
  const notes = (list: Note[]): Note[] =>
    list
      .filter((note) => note.text.trim() || stored.some((part) => same(part, note)))
      .map((note) => ({ ...note, id: idOf(note.id) }));
  return {
    ...synset,
    definitions: synset.definitions.filter(({ text }) => text.trim()),
    notes: notes(synset.notes),
    literals: synset.literals.map((each) => ({
      ...each,
      id: idOf(each.id),
      notes: notes(each.notes),
    })),
  };
}

/** The operation that brings an unsaved synset into being, and the synset as that leaves it. */
function creationOf(
  { base, clone }: Draft,
  wanted: Synset,
): { actions: Action[]; created: Synset } {
  if (base.id !== NEW_SYNSET) return { actions: [], created: base };
  if (!clone) {
    return {
      actions: [{ $case: 'createSynset', value: { ...wanted, sourceId: '' } }],
      created: wanted,
    };
  }
  const { literals, wordnet } = wanted;
  const definitions = wanted.definitions.slice(0, 1);
  const value = {
    id: clone.of,
    wordnet,
    newId: NEW_SYNSET,
    definition: definitions[0]?.text,
    literals,
  };
  return {
    actions: [{ $case: 'cloneSynset', value }],
    created: { ...base, definitions, literals },
  };
}

function fieldChanges<Each extends Part>(
  before: Each,
  after: Each,
  fields: readonly (keyof Each & string)[],
): Action[] {
  return fields
    .filter((field) => before[field] !== after[field])
    .map((field) => {
      const expected = before.id > 0 ? String(before[field]) : undefined;
      return {
        $case: 'setField',
        value: { id: before.id, field, expected, value: String(after[field]) },
      };
    });
}

function definitionChanges(before: Synset, after: Synset): Action[] {
  if (same(definitionTexts(before), definitionTexts(after))) return [];
  const value = { synset: before.id, expected: before.definitions, definitions: after.definitions };
  return [{ $case: 'setDefinitions', value }];
}

function literalChanges(before: Synset, after: Synset): Action[] {
  const stays = ({ id }: Literal): boolean => after.literals.some((each) => each.id === id);
  const actions = before.literals
    .filter((literal) => !stays(literal))
    .map((expected): Action => ({
      $case: 'removeLiteral',
      value: { id: expected.id, expected, synset: before.id },
    }));

  // The stored literals that have yet to be put in their places, in their stored order.
  const waiting = before.literals.filter(stays);
  after.literals.forEach((literal, position) => {
    const index = waiting.findIndex(({ id }) => id === literal.id);
    if (index < 0) {
      const value = {
        synset: before.id,
        literal,
        position: waiting.length > 0 ? position : undefined,
      };
      actions.push({ $case: 'addLiteral', value });
      return;
    }
    const [stored] = waiting.splice(index, 1);
    if (index > 0) {
      actions.push({ $case: 'moveLiteral', value: { id: literal.id, from: before.id, position } });
    }
    actions.push(...fieldChanges(stored, literal, LITERAL_FIELDS), ...noteChanges(stored, literal));
  });
  return actions;
}

function noteChanges(before: Synset | Literal, after: Synset | Literal): Action[] {
  const removed = before.notes.filter(({ id }) => !after.notes.some((note) => note.id === id));
  return [
    ...removed.map((expected): Action => ({
      $case: 'removeNote',
      value: { id: expected.id, expected },
    })),
    ...after.notes.flatMap((note): Action[] => {
      const stored = before.notes.find(({ id }) => id === note.id);
      if (stored) return fieldChanges(stored, note, NOTE_FIELDS);
      return [{ $case: 'addNote', value: { owner: before.id, note } }];
    }),
  ];
}

function linkChange(
  link: DraftLink,
  synset: number,
  idOf: (id: number) => number,
): Init<LinkChange> {
  const { relation, missingTarget } = link;
  const [here, there] = [idOf(link.from) || synset, idOf(link.other?.id ?? 0)];
  return relation.startsWith('~')
    ? { source: there, relation: relation.slice(1), target: here }
    : { source: here, relation, target: there, missingTarget };
}
