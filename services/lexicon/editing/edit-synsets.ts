// The requests that create and delete synsets, and change fields.
import { sameJson } from '@libs/platform/same-json';
import { looksAlike } from '@libs/wordnet/synset/compare';
import { detailIn, isDetail, withDetail, withoutDetails } from '@libs/wordnet/synset/details';
import { FIELDS, isFieldName, readField } from '@libs/wordnet/synset/fields';
import { isOvertaken, mergeDefinitions } from '@libs/wordnet/synset/merge';
import { type Located, type Part, partOf, sortName, sortOf } from '@libs/wordnet/synset/parts';
import { type Definition, NameKind, Sort, type Synset } from '@proto/lexicon/v1/model';
import {
  type DeleteSynset,
  LinkChange,
  type SetDefinitions,
  type SetField,
} from '@proto/lexicon/v1/operation';
import { extraText, parseExtra } from '../formats/extra';
import { objectLabel, quoted, synsetLabel } from '../wording/labels';
import { clash, invalid } from '../wording/refusals';
import { step } from '../wording/steps';
import * as primitives from '../working-copy/primitives';
import { removeRetiredName } from '../working-copy/retired-names';
import type { Batch } from './batch';
import { namesToRetire, passOn } from './deprecate';
import { setDetail, setFrames } from './edit-details';
import { addLink } from './edit-links';
import { requireField } from './field-values';

/** Refuses to remove what someone else has changed since the caller saw it. */
export function requireAsSeen(batch: Batch, located: Located, expected: Part | undefined): void {
  if (!expected) return;
  const part = partOf(located);
  const original = batch.copy.original(located.synset.id);
  const stored = original && batch.copy.parts.locate(original, part.id);
  if (!stored || looksAlike(part, expected) || looksAlike(partOf(stored), expected)) return;
  const message = `The ${sortName(sortOf(located))} ${objectLabel(located)} has been changed.`;
  throw clash(message, part.id, 'record');
}

export async function createSynset(batch: Batch, given: Synset): Promise<void> {
  if (!given.wordnet) throw invalid('A new synset needs a wordnet.');
  batch.guard(given.wordnet);
  const value = (name: 'pos' | 'ili' | 'bcs' | 'lexfile'): string =>
    given[name] && batch.value(name, given[name]);
  const synset = primitives.createSynset(batch.copy, {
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
  });
  batch.steps.push(() =>
    step('synset_created', { synset: synsetLabel(synset), wordnet: synset.wordnet }),
  );
  for (const link of given.links) {
    await addLink(batch, LinkChange.fromPartial({ ...link, source: link.source || synset.id }));
  }
}

export async function deleteSynset(batch: Batch, request: DeleteSynset): Promise<void> {
  const { copy } = batch;
  const { synset } = await batch.editable(request.id, Sort.SYNSET);
  requireAsSeen(batch, { synset }, request.expected);
  const reason = batch.reason(request.reason);
  const successor = request.successor
    ? (await batch.object(request.successor, Sort.SYNSET, synset.wordnet)).synset
    : undefined;
  if (successor === synset) throw invalid('A synset cannot be its own successor.');
  if (successor && successor.wordnet !== synset.wordnet) {
    throw invalid('A successor is a synset of the same wordnet.');
  }
  await primitives.deleteSynset(copy, synset, reason);
  if (successor) passOn(copy, namesToRetire(copy, synset, reason), successor);
  else batch.deletedFrom.add(synset.wordnet);
  batch.steps.push(() =>
    step('synset_deleted', {
      synset: synsetLabel(copy.original(synset.id) ?? synset),
      ...(successor && { successor: synsetLabel(successor) }),
      ...(reason && { text: reason }),
    }),
  );
}

export async function setField(batch: Batch, request: SetField): Promise<void> {
  const { copy } = batch;
  const sort = isFieldName(request.field) ? FIELDS[request.field].sort : undefined;
  const located = await batch.editable(await batch.idOf(request.id, { sort }));
  const { synset } = located;
  const { expected } = request;
  const name = requireField(sortOf(located), request.field);
  const current = readField(located, name);
  // An imported value may be one that could not be typed, and the same change twice is no clash.
  if (request.value === current) return;
  const value = batch.value(name, request.value);
  if (value === current) return;
  const { id } = partOf(located);
  const overtaken = (seen: string): boolean => isOvertaken(seen, value, current);
  if (expected !== undefined && overtaken(expected) && overtaken(batch.text(expected))) {
    const what = `The ${FIELDS[name].title} of ${objectLabel(located)}`;
    throw clash(`${what} is now ${quoted(current)}, not ${quoted(expected)}.`, id, name, current);
  }
  if (name === 'frames') return setFrames(batch, located, value);
  if (name === 'definition') {
    const [first, ...others] = synset.definitions;
    const definition = { text: value, extra: first?.extra ?? '' };
    primitives.setDefinitions(copy, synset, [definition, ...others]);
  } else if (name === 'definition_source') {
    const [first, ...others] = synset.definitions;
    if (!first) throw invalid(`${synsetLabel(synset)} has no definition.`);
    const definition = { ...first, extra: withDetail(first.extra, 'source', value) };
    primitives.setDefinitions(copy, synset, [definition, ...others]);
  } else if (isDetail(name)) {
    setDetail(copy, located, name, value);
  } else {
    primitives.setField(copy, located, name, value);
  }
  if (name === 'ili') removeRetiredName(copy, synset, { kind: NameKind.ILI, name: value });
  if (name === 'pos') primitives.setField(copy, located, 'satellite', 'false');
  if (name === 'satellite' && synset.satellite && synset.pos !== 'a') {
    throw invalid('Only an adjective can be a satellite.');
  }
  if (name === 'sense') batch.unnumbered.add(id);
  batch.steps.push(() => {
    if (name === 'word' || name === 'text') {
      return step('text_changed', {
        field: name,
        old_value: current,
        value,
        synset: synsetLabel(synset),
      });
    }
    const what = { field: name, object: objectLabel(located) };
    return value ? step('field_set', { ...what, value }) : step('field_cleared', what);
  });
}

/** A request's two lists. One that gives only texts leaves the sources of those texts as they are. */
function definitionLists(request: SetDefinitions, stored: readonly Definition[]): Definition[][] {
  const lists = [request.expected, request.definitions];
  const onlyTexts = lists.flat().every(({ extra }) => extra === '');
  const extras = new Map(stored.map(({ text, extra }) => [text, extra]));
  return lists.map((list) =>
    list.map(({ text, extra }) => ({
      text,
      extra: onlyTexts ? (extras.get(text) ?? '') : extraText(parseExtra(extra)) && extra,
    })),
  );
}

export async function setDefinitions(batch: Batch, request: SetDefinitions): Promise<void> {
  const { synset } = await batch.editable(request.synset, Sort.SYNSET);
  const stored = synset.definitions;
  const known = new Set(stored.map(({ text, extra }) => JSON.stringify([text, extra])));
  const [expected, given] = definitionLists(request, stored);
  const wanted = given.map(({ text, extra }) => {
    if (known.has(JSON.stringify([text, extra]))) return { text, extra };
    const rest = withoutDetails(extra);
    const kept = stored.find((each) => withoutDetails(each.extra) === rest)?.extra ?? '';
    const source = batch.value('source', detailIn(extra, 'source'));
    return { ...batch.newDefinition(text), extra: withDetail(kept, 'source', source) };
  });
  const { items: definitions, clashed } = mergeDefinitions([expected, wanted, stored]);
  if (clashed) {
    const current = stored.map(({ text }) => text);
    const now = current.map(quoted).join(', ') || 'empty';
    const message = `The definition of ${synsetLabel(synset)} is now ${now}.`;
    throw clash(message, synset.id, 'definitions', current);
  }
  if (sameJson(definitions, stored)) return;
  primitives.setDefinitions(batch.copy, synset, definitions);
  batch.steps.push(() => {
    const label = synsetLabel(synset);
    if (definitions.length !== 1) return step('definitions_changed', { synset: label });
    const [{ text, extra }] = definitions;
    if (stored.length !== 1 || stored[0].text !== text) {
      return step('field_set', { field: 'definition', object: label, value: text });
    }
    const what = { field: 'definition_source', object: label } as const;
    const value = detailIn(extra, 'source');
    return value ? step('field_set', { ...what, value }) : step('field_cleared', what);
  });
}
