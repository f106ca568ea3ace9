// The requests that create and delete synsets, and change fields.
import { type Located, locateIn, sameJson, sortName, sortOf } from '@libs/wordnet/synset/parts';
import { normalise } from '@libs/wordnet/text';
import { type Literal, type Note, Sort, Synset } from '@proto/lexicon/v1/model';
import {
  type DeleteSynset,
  LinkChange,
  type SetDefinitions,
  type SetField,
} from '@proto/lexicon/v1/operation';
import { objectLabel, quoted, synsetLabel } from '../wording/labels';
import { clash, invalid } from '../wording/refusals';
import { fieldOf, readField, SYNSET_FIELDS } from '../working-copy/fields';
import * as primitives from '../working-copy/primitives';
import type { Batch } from './batch';
import { addLink } from './edit-links';

/** What a person sees of an object. */
function appearance(object: Synset | Literal | Note): unknown {
  const seen = (text: string): string => normalise(text).trim();
  if ('text' in object) return seen(object.text);
  const notes = object.notes.map(appearance);
  if ('word' in object) return [[object.word, object.lemma, object.sense].map(seen), notes];
  const { pos, ili, bcs, definitions, literals } = object;
  const texts = [pos, ili, bcs, ...definitions.map(({ text }) => text)];
  return [texts.map(seen), literals.map(appearance), notes];
}

/** Refuses to remove what someone else has changed since the caller saw it. */
export function requireAsSeen(
  batch: Batch,
  located: Located,
  expected: Synset | Literal | Note | undefined,
): void {
  if (!expected) return;
  const object = located.note ?? located.literal ?? located.synset;
  const original = batch.copy.original(located.synset.id);
  const stored = original && locateIn(original, object.id);
  if (!stored) return;
  const versions = [object, stored.note ?? stored.literal ?? stored.synset];
  if (versions.some((version) => sameJson(appearance(version), appearance(expected)))) return;
  const message = `The ${sortName(sortOf(located))} ${objectLabel(located)} has been changed.`;
  throw clash(message, object.id, 'record');
}

export async function createSynset(batch: Batch, given: Synset): Promise<void> {
  if (!given.wordnet) throw invalid('A new synset needs a wordnet.');
  batch.guard(given.wordnet);
  const value = (name: 'pos' | 'ili' | 'bcs' | 'lexfile'): string =>
    given[name] && batch.value(SYNSET_FIELDS[name], given[name]);
  const synset = primitives.createSynset(
    batch.copy,
    Synset.fromPartial({
      id: batch.newId(given.id),
      wordnet: given.wordnet,
      pos: value('pos'),
      satellite: given.pos === 's' || (given.satellite && given.pos === 'a'),
      ili: value('ili'),
      bcs: value('bcs'),
      lexfile: value('lexfile'),
      gap: given.gap,
      definitions: given.definitions.map(({ text }) => batch.newDefinition(text)),
      literals: given.literals.map((literal) => batch.newLiteral(literal)),
      notes: given.notes.map((note) => batch.newNote(note, Sort.SYNSET)),
    }),
  );
  batch.steps.push(() => `Created ${synsetLabel(synset)} in ${synset.wordnet}`);
  for (const link of given.links) {
    await addLink(batch, LinkChange.fromPartial({ ...link, source: link.source || synset.id }));
  }
}

export async function deleteSynset(batch: Batch, { id, expected }: DeleteSynset): Promise<void> {
  const { synset } = await batch.editable(id, Sort.SYNSET);
  requireAsSeen(batch, { synset }, expected);
  await primitives.deleteSynset(batch.copy, synset);
  batch.steps.push(() => `Deleted ${synsetLabel(batch.copy.original(synset.id) ?? synset)}`);
}

export async function setField(batch: Batch, request: SetField): Promise<void> {
  const { copy } = batch;
  const located = await batch.editable(request.id);
  const { synset, literal } = located;
  const { field: name, expected } = request;
  const field = fieldOf(located, name);
  const current = readField(located, name);
  // An imported value may be one that could not be typed, and the same change twice is no clash.
  if (request.value === current) return;
  const value = batch.value(field, request.value);
  if (value === current) return;
  const { id } = located.note ?? literal ?? synset;
  if (expected !== undefined && expected !== current && batch.text(expected) !== current) {
    const what = `The ${field.title} of ${objectLabel(located)}`;
    throw clash(`${what} is now ${quoted(current)}, not ${quoted(expected)}.`, id, name, current);
  }
  if (name === 'definition') {
    const [first, ...others] = synset.definitions;
    const definition = { text: value, extra: first?.extra ?? '' };
    primitives.setDefinitions(copy, synset, [definition, ...others]);
  } else {
    primitives.setField(copy, located, name, value);
  }
  if (name === 'pos') primitives.setField(copy, located, 'satellite', 'false');
  if (name === 'satellite' && synset.satellite && synset.pos !== 'a') {
    throw invalid('Only an adjective can be a satellite.');
  }
  if (name === 'sense') batch.unnumbered.add(id);
  batch.steps.push(() => {
    if (name === 'word' || name === 'text') {
      return `Changed ${quoted(current)} to ${quoted(value)} in ${synsetLabel(synset)}`;
    }
    const what = `the ${field.title} of ${objectLabel(located)}`;
    return value ? `Set ${what} to ${quoted(value)}` : `Cleared ${what}`;
  });
}

export async function setDefinitions(batch: Batch, request: SetDefinitions): Promise<void> {
  const { synset } = await batch.editable(request.synset, Sort.SYNSET);
  const stored = synset.definitions;
  const definitions = request.definitions.map(
    ({ text, extra }) =>
      stored.find((each) => each.text === text && each.extra === extra) ?? {
        ...batch.newDefinition(text),
        extra: stored.some((each) => each.extra === extra) ? extra : '',
      },
  );
  const holds = (list: readonly { text: string }[]): boolean =>
    list.length === stored.length &&
    list.every(({ text }, at) => normalise(text).trim() === stored[at].text.trim());
  if (holds(definitions)) return;
  if (!holds(request.expected)) {
    const current = stored.map(({ text }) => text);
    const now = current.map(quoted).join(', ') || 'empty';
    const message = `The definition of ${synsetLabel(synset)} is now ${now}.`;
    throw clash(message, synset.id, 'definitions', current);
  }
  primitives.setDefinitions(batch.copy, synset, definitions);
  batch.steps.push(() =>
    definitions.length === 1
      ? `Set the definition of ${synsetLabel(synset)} to ${quoted(definitions[0].text)}`
      : `Changed the definitions of ${synsetLabel(synset)}`,
  );
}
