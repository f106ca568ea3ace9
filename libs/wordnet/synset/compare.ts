// What differs between two versions of a synset, or of one of its parts.
//
// Laws:
// - `compare(a, a)` is empty.
// - Applying the differences of `compare(a, b)` to `a`, in turn, gives `b`, but for the order of its
//   links, which means nothing.
// - Every difference changes something, and none names an object that is the same in both versions
//   unless it has changed places.
// - Versions with no difference look alike.
import { sameJson } from '@libs/platform/same-json';
import type { DanglingLink, Link, Literal, Note, Synset } from '@proto/lexicon/v1/model';
import { normalise } from '../text';
import { type Part, simpleFields } from './parts';

/** One change of one field of the object `id`. A list of parts or links is a field of its owner. */
export type Difference = { readonly id: number; readonly field: string } & (
  ValueChange | PartChange | LinkChange
);

/** `before` and `after` are the whole object, so that it can be shown with the field. */
interface ValueChange {
  readonly kind: 'changed';
  readonly before: Part;
  readonly after: Part;
}

interface PartChange {
  readonly kind: 'added' | 'removed' | 'moved';
  readonly part: Literal | Note;
  /** Where the part goes, once the earlier differences are applied; absent for last, or nowhere. */
  readonly position?: number;
}

interface LinkChange {
  readonly kind: 'linked' | 'unlinked';
  readonly link: Link | DanglingLink;
}

/** Parts are paired by id. A link goes before its source does, and comes after its source has. */
export function compare<Each extends Part>(before: Each, after: Each): Difference[] {
  const { id } = before;
  const synsets = 'literals' in before && 'literals' in after;
  const changed = [...simpleFields(before), ...(synsets ? (['definitions'] as const) : [])]
    .filter((field) => !sameJson(Reflect.get(before, field), Reflect.get(after, field)))
    .map((field): Difference => ({ id, field, kind: 'changed', before, after }));
  const notes =
    'notes' in before && 'notes' in after
      ? compareLists(id, 'notes', before.notes, after.notes)
      : [];
  if (!synsets) return [...changed, ...notes];
  return [
    ...linksOnlyIn(before, after, 'unlinked'),
    ...changed,
    ...compareLists(id, 'literals', before.literals, after.literals),
    ...notes,
    ...linksOnlyIn(after, before, 'linked'),
  ];
}

function compareLists<Each extends Literal | Note>(
  id: number,
  field: string,
  before: readonly Each[],
  after: readonly Each[],
): Difference[] {
  const staying = new Set(after.map((part) => part.id));
  const differences = before
    .filter((part) => !staying.has(part.id))
    .map((part): Difference => ({ id, field, kind: 'removed', part }));

  // The parts that stay and have yet to be put in their places, in their old order.
  const waiting = before.filter((part) => staying.has(part.id));
  after.forEach((part, position) => {
    const index = waiting.findIndex((each) => each.id === part.id);
    if (index < 0) {
      differences.push({ id, field, kind: 'added', part, ...(waiting.length > 0 && { position }) });
      return;
    }
    const [old] = waiting.splice(index, 1);
    if (index > 0) differences.push({ id, field, kind: 'moved', part, position });
    differences.push(...compare(old, part));
  });
  return differences;
}

function linksOnlyIn(synset: Synset, other: Synset, kind: LinkChange['kind']): Difference[] {
  return (['links', 'danglingLinks'] as const).flatMap((field) => {
    const shared = new Set(other[field].map((link) => JSON.stringify(link)));
    return synset[field]
      .filter((link) => !shared.has(JSON.stringify(link)))
      .map((link) => ({ id: synset.id, field, kind, link }));
  });
}

/**
 * Whether two versions show the same in the editor's fields. Ids and links do not count, so a
 * program may spell out what it expects without them.
 */
export function looksAlike(a: Part, b: Part): boolean {
  return sameJson(appearance(a), appearance(b));
}

function appearance(part: Part): unknown {
  const seen = (text: string): string => normalise(text).trim();
  if ('text' in part) return seen(part.text);
  const notes = part.notes.map(appearance);
  if ('word' in part) return [[part.word, part.lemma, part.sense].map(seen), notes];
  const { pos, ili, bcs, definitions, literals } = part;
  const texts = [pos, ili, bcs, ...definitions.map(({ text }) => text)];
  return [texts.map(seen), literals.map(appearance), notes];
}
