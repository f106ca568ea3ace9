// The primitive operations on synsets and their parts. Each changes the working copy and records
// itself with all that its inverse needs. What it takes is already clean, and has its ids.
import { sameJson } from '@libs/platform/same-json';
import { readField } from '@libs/wordnet/synset/fields';
import { idsOf, type Located, partOf } from '@libs/wordnet/synset/parts';
import { type Definition, Literal, Note, Sort, Synset } from '@proto/lexicon/v1/model';
import { type Key, KEYS, keysOf } from '../storage/lookup-keys';
import { addLink, detach, linksFrom, removeLink } from './links';
import type { WorkingCopy } from './working-copy';

/** The fields that synsets are found by. */
const FIELD_KEYS: Partial<Record<string, (value: string) => Key>> = {
  word: KEYS.word,
  ili: KEYS.ili,
  key: KEYS.senseKey,
  sourceId: KEYS.sourceId,
};

function insert<Item>(list: Item[], item: Item, wanted = Infinity): number {
  const position = Math.min(wanted, list.length);
  list.splice(position, 0, item);
  return position;
}

function takeOut<Item>(list: Item[], item: Item): number {
  const position = list.indexOf(item);
  list.splice(position, 1);
  return position;
}

function literalKeys(literal: Literal): number[] {
  const { word, key } = literal;
  return [KEYS.word(word), ...(key ? [KEYS.senseKey(key)] : []), ...idsOf(literal).map(KEYS.part)];
}

/** A new synset's links come by operations of their own. Returns the working copy's record. */
export function createSynset(copy: WorkingCopy, value: Partial<Synset>): Synset {
  copy.catalog.wordnet(value.wordnet ?? '');
  const synset = Synset.fromPartial(value);
  copy.touch(synset, keysOf(synset));
  copy.operations.add({ $case: 'createSynset', value: synset });
  return synset;
}

export async function deleteSynset(copy: WorkingCopy, synset: Synset, reason = ''): Promise<void> {
  await detach(copy, synset, idsOf(synset));
  copy.drop(synset.id);
  copy.operations.add({
    $case: 'deleteSynset',
    value: { id: synset.id, expected: synset, successor: 0, reason },
  });
}

export function setField(copy: WorkingCopy, located: Located, field: string, value: string): void {
  const expected = readField(located, field);
  if (expected === value) return;
  const part = partOf(located);
  const type = typeof Reflect.get(part, field);
  const typed = type === 'boolean' ? value === 'true' : type === 'number' ? Number(value) : value;
  Reflect.set(part, field, typed);
  const keyOf = FIELD_KEYS[field];
  copy.touch(located.synset, keyOf ? [keyOf(value)] : []);
  copy.operations.add({ $case: 'setField', value: { id: part.id, field, expected, value } });
}

export function setDefinitions(copy: WorkingCopy, synset: Synset, definitions: Definition[]): void {
  const expected = synset.definitions;
  if (sameJson(expected, definitions)) return;
  synset.definitions = definitions;
  copy.touch(synset);
  copy.operations.add({
    $case: 'setDefinitions',
    value: { synset: synset.id, expected, definitions },
  });
}

export function addLiteral(copy: WorkingCopy, synset: Synset, literal: Literal, at?: number): void {
  const own = Literal.fromPartial(literal);
  const position = insert(synset.literals, own, at);
  copy.parts.added({ synset, literal: own });
  copy.touch(synset, literalKeys(literal));
  copy.operations.add({ $case: 'addLiteral', value: { synset: synset.id, literal, position } });
}

export async function removeLiteral(
  copy: WorkingCopy,
  synset: Synset,
  literal: Literal,
): Promise<void> {
  await detach(copy, synset, idsOf(literal));
  const position = takeOut(synset.literals, literal);
  copy.parts.removed(synset, literal);
  copy.touch(synset);
  const value = { id: literal.id, expected: literal, synset: synset.id, position };
  copy.operations.add({ $case: 'removeLiteral', value });
}

export async function moveLiteral(
  copy: WorkingCopy,
  { synset: from, literal }: { synset: Synset; literal: Literal },
  to: Synset,
  at?: number,
): Promise<void> {
  // A link is kept in the record of its source.
  const carried = from === to ? [] : linksFrom(from, idsOf(literal));
  for (const link of carried) await removeLink(copy, link);
  const fromPosition = takeOut(from.literals, literal);
  const position = insert(to.literals, literal, at);
  copy.parts.removed(from, literal);
  copy.parts.added({ synset: to, literal });
  copy.touch(from);
  copy.touch(to, literalKeys(literal));
  const value = { id: literal.id, from: from.id, to: to.id, position, fromPosition };
  copy.operations.add({ $case: 'moveLiteral', value });
  for (const link of carried) await addLink(copy, link);
}

export function addNote(copy: WorkingCopy, owner: Located, note: Note, at?: number): void {
  const { id, notes } = owner.literal ?? owner.synset;
  const own = Note.fromPartial(note);
  const position = insert(notes, own, at);
  copy.parts.added({ ...owner, note: own });
  copy.touch(owner.synset, [KEYS.part(note.id)]);
  copy.operations.add({ $case: 'addNote', value: { owner: id, note, position } });
}

export async function removeNote(copy: WorkingCopy, id: number): Promise<Note> {
  const { synset, literal, note } = await copy.object(id, Sort.NOTE);
  const expected = note as Note;
  await detach(copy, synset, [id]);
  const owner = literal ?? synset;
  const position = takeOut(owner.notes, expected);
  copy.parts.removed(synset, expected);
  copy.touch(synset);
  copy.operations.add({ $case: 'removeNote', value: { id, expected, owner: owner.id, position } });
  return expected;
}

/** Gives a note to another owner, under the same id and with its links. */
export async function moveNote(copy: WorkingCopy, id: number, owner: Located): Promise<void> {
  const links = await detach(copy, (await copy.object(id, Sort.NOTE)).synset, [id]);
  addNote(copy, owner, await removeNote(copy, id));
  for (const link of links) await addLink(copy, link);
}
