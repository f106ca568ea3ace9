// The three-way merge of two versions of a synset, `mine` and `theirs`, that grew from one `base`.
//
// Laws:
// - `merge(base, base, x)`, `merge(base, x, base)` and `merge(base, x, x)` are all `x`, with no clash.
// - A field that only one side has changed has that side's value.
// - There is a clash exactly where both sides changed one field to different values, or one removed
//   a part that the other changed. So the clashes are the same whichever side is mine.
// - At a clash the result holds mine; theirs is still in `theirs`.
// - Order and links never clash. Where both sides reordered a list, mine prevails.
import { sameJson } from '@libs/platform/same-json';
import type { Literal, Note, Synset } from '@proto/lexicon/v1/model';
import { definitionTexts, idsOf, type Part, simpleFields } from './parts';

/** A field of the object `id` that both sides have changed. */
export interface Clash {
  readonly id: number;
  /** `existence` where one side removed the object and the other changed it. */
  readonly field: string;
}

export interface Merged {
  readonly synset: Synset;
  readonly clashes: Clash[];
}

type Versions<Value> = readonly [base: Value, mine: Value, theirs: Value];

/**
 * The rule of a clash, for the page's merge and the lexicon's operations alike: a change from `seen`
 * to `wanted` is overtaken if the value has meanwhile become a third.
 */
export function isOvertaken<Value>(seen: Value, wanted: Value, current: Value): boolean {
  return !sameJson(current, seen) && !sameJson(current, wanted);
}

export function merge(base: Synset, mine: Synset, theirs: Synset): Merged {
  const versions = [base, mine, theirs] as const;
  const clashes: Clash[] = [];
  const definitions = mergeDefinitions(versions, clashes);
  const synset = {
    ...mergeFields(versions, clashes),
    definitions,
    literals: mergeParts(fieldOf(versions, 'literals'), clashes, mergeLiteral),
    notes: mergeParts<Note>(fieldOf(versions, 'notes'), clashes, mergeFields),
  };
  const sources = new Set(idsOf(synset));
  const links = mergeLinks(fieldOf(versions, 'links'), sources);
  const danglingLinks = mergeLinks(fieldOf(versions, 'danglingLinks'), sources);
  return { synset: { ...synset, links, danglingLinks }, clashes };
}

function fieldOf<Value, Name extends keyof Value>(
  [base, mine, theirs]: Versions<Value>,
  name: Name,
): Versions<Value[Name]> {
  return [base[name], mine[name], theirs[name]];
}

function mergeFields<Each extends Part>(versions: Versions<Each>, clashes: Clash[]): Each {
  const merged = { ...versions[2] };
  for (const field of simpleFields(merged)) {
    const [base, mine, theirs] = fieldOf(versions, field);
    if (sameJson(base, mine)) continue;
    merged[field] = mine;
    if (isOvertaken(base, mine, theirs)) clashes.push({ id: merged.id, field });
  }
  return merged;
}

/** Definitions have no ids, so the list is one field. A blank one, yet to be typed, is no change. */
function mergeDefinitions(versions: Versions<Synset>, clashes: Clash[]): Synset['definitions'] {
  const [base, mine, theirs] = fieldOf(versions, 'definitions');
  const [seen, wanted, current] = versions.map(definitionTexts);
  if (sameJson(seen, wanted))
    return sameJson(seen, current) && !sameJson(base, mine) ? mine : theirs;
  if (isOvertaken(seen, wanted, current))
    clashes.push({ id: versions[0].id, field: 'definitions' });
  return mine;
}

function mergeLiteral(versions: Versions<Literal>, clashes: Clash[]): Literal {
  return {
    ...mergeFields(versions, clashes),
    notes: mergeParts<Note>(fieldOf(versions, 'notes'), clashes, mergeFields),
  };
}

function mergeParts<Each extends Literal | Note>(
  lists: Versions<Each[]>,
  clashes: Clash[],
  mergePart: (versions: Versions<Each>, clashes: Clash[]) => Each,
): Each[] {
  return aligned(lists, ({ id }) => id).flatMap(([base, mine, theirs]) => {
    if (!base) return mine ?? theirs ?? [];
    if (mine && theirs) return mergePart([base, mine, theirs], clashes);
    // One side has removed the part. That stands, unless the other side has changed it.
    if (sameJson(base, mine ?? theirs)) return [];
    clashes.push({ id: base.id, field: 'existence' });
    return mine ?? [];
  });
}

/** A link stays unless a side has removed it, or its source is no longer among `sources`. */
function mergeLinks<Each extends { source: number }>(
  lists: Versions<Each[]>,
  sources: ReadonlySet<number>,
): Each[] {
  return aligned(lists, (link) => JSON.stringify(link))
    .flatMap(([base, mine, theirs]) => (base ? mine && theirs : (mine ?? theirs)) ?? [])
    .filter(({ source }) => sources.has(source));
}

/** The versions of each item that either side has, in the order of the merged list. */
function aligned<Item, Key>(
  lists: Versions<Item[]>,
  keyOf: (item: Item) => Key,
): Versions<Item | undefined>[] {
  const [base, mine, theirs] = lists.map(
    (list) => new Map(list.map((item) => [keyOf(item), item])),
  );
  const shared = (own: Map<Key, Item>, other: Map<Key, Item>): Key[] =>
    [...own.keys()].filter((key) => other.has(key));
  const reordered = (side: Map<Key, Item>): boolean =>
    !sameJson(shared(base, side), shared(side, base));
  const theirsFirst = sameJson(lists[0], lists[1]) || (reordered(theirs) && !reordered(mine));
  const [first, second] = theirsFirst ? [theirs, mine] : [mine, theirs];
  return [...new Set([...first.keys(), ...second.keys()])].map((key) => [
    base.get(key),
    mine.get(key),
    theirs.get(key),
  ]);
}
