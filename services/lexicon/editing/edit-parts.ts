// The requests that add, move and remove literals and notes.
import { type Located, sortOf } from '@libs/wordnet/synset/parts';
import { Literal, Note, NoteKind, Sort, type Synset } from '@proto/lexicon/v1/model';
import type {
  AddLiteral,
  AddNote,
  MoveLiteral,
  RemoveLiteral,
  RemoveNote,
} from '@proto/lexicon/v1/operation';
import { objectLabel, quoted, synsetLabel } from '../wording/labels';
import { clash, invalid } from '../wording/refusals';
import { type Step, step } from '../wording/steps';
import * as primitives from '../working-copy/primitives';
import type { Batch } from './batch';
import { requireAsSeen } from './edit-synsets';

function noteStep(
  reason: 'note_added' | 'note_removed',
  { kind, text }: Note,
  owner: Located,
): Step {
  return step(reason, { kind: NoteKind[kind].toLowerCase(), text, owner: objectLabel(owner) });
}

/** `seenIn` is the synset where the caller saw the literal, or 0. */
async function editableLiteral(
  batch: Batch,
  id: number,
  seenIn: number,
): Promise<{ synset: Synset; literal: Literal }> {
  const { synset, literal = Literal.create() } = await batch.editable(id, Sort.LITERAL);
  const seen = seenIn && (await batch.idOf(seenIn, { sort: Sort.SYNSET, near: synset.wordnet }));
  if (seen === 0 || seen === synset.id) return { synset, literal };
  const message = `${quoted(literal.word)} is now in ${synsetLabel(synset)}.`;
  throw clash(message, literal.id, 'synset', synset.id);
}

export async function addLiteral(batch: Batch, request: AddLiteral): Promise<void> {
  const { synset } = await batch.editable(request.synset, Sort.SYNSET);
  const literal = batch.newLiteral(request.literal ?? Literal.create());
  primitives.addLiteral(batch.copy, synset, literal, request.position);
  batch.steps.push(() => {
    const label = synsetLabel(batch.copy.original(synset.id) ?? synset);
    return step('literal_added', { word: literal.word, synset: label });
  });
}

export async function removeLiteral(batch: Batch, request: RemoveLiteral): Promise<void> {
  const { synset, literal } = await editableLiteral(batch, request.id, request.synset);
  requireAsSeen(batch, { synset, literal }, request.expected);
  await primitives.removeLiteral(batch.copy, synset, literal);
  batch.steps.push(() =>
    step('literal_removed', { word: literal.word, synset: synsetLabel(synset) }),
  );
}

export async function moveLiteral(batch: Batch, request: MoveLiteral): Promise<void> {
  const { synset: from, literal } = await editableLiteral(batch, request.id, request.from);
  const to = request.to
    ? (await batch.editable(request.to, Sort.SYNSET, from.wordnet)).synset
    : from;
  if (to.wordnet !== from.wordnet) throw invalid('A literal cannot move to another wordnet.');
  const [word, left, reached] = [literal.word, synsetLabel(from), synsetLabel(to)];
  await primitives.moveLiteral(batch.copy, { synset: from, literal }, to, request.position);
  const place = String(to.literals.indexOf(literal) + 1);
  batch.steps.push(() =>
    from === to
      ? step('literal_reordered', { word, place, synset: synsetLabel(to) })
      : step('literal_moved', { word, from: left, to: reached }),
  );
}

export async function addNote(batch: Batch, request: AddNote): Promise<void> {
  const owner = await batch.editable(request.owner);
  const note = batch.newNote(request.note ?? Note.create(), sortOf(owner));
  primitives.addNote(batch.copy, owner, note, request.position);
  batch.steps.push(() => noteStep('note_added', note, owner));
}

export async function removeNote(batch: Batch, request: RemoveNote): Promise<void> {
  const located = await batch.editable(request.id, Sort.NOTE);
  requireAsSeen(batch, located, request.expected);
  const { note: found = Note.create(), ...owner } = located;
  const note = await primitives.removeNote(batch.copy, found.id);
  batch.steps.push(() => noteStep('note_removed', note, owner));
}
