// The three-way merge of a list whose items have no ids, such as definitions. An item is known by
// its text. A new text that stands where an old one stood is a rewriting of it, and the first text
// of a list that was empty is a rewriting of nothing.
//
// Laws:
// - If only one side has changed the list, or both alike, that is the result, with no clash.
// - There is a clash only where both sides gave up one item and did not put the same in its place.
//   So an addition never clashes with a change of another item, and it is a clash whichever side is
//   mine.
// - Without a clash, or keeping `both`, the result has each text that either side added, and each
//   old one that both have kept.
// - Keeping one side, the result has all that this side added, and lacks at most one of the other's
//   additions for each item that both gave up.
import { sameJson } from '@libs/platform/same-json';
import { aligned, type Versions } from './align';

/** Whose text a clash leaves in the list. */
export type Keep = 'mine' | 'theirs' | 'both';

export interface MergedList<Item> {
  readonly items: Item[];
  readonly clashed: boolean;
}

interface Entry<Item> {
  /** The text, numbered so that a list may hold it twice. */
  readonly key: string;
  /** The key of the old item that this one is or rewrites, or else its own. */
  readonly place: string;
  readonly item?: Item;
}

const NOTHING: Entry<never> = { key: '', place: '' };

export function mergeList<Item>(
  lists: Versions<readonly Item[]>,
  textOf: (item: Item) => string,
  keep: Keep = 'mine',
): MergedList<Item> {
  const [seen, wanted, current] = lists.map((list) => list.map(textOf));
  if (sameJson(seen, wanted) || sameJson(wanted, current)) {
    return { items: [...lists[2]], clashed: false };
  }
  if (sameJson(seen, current)) return { items: [...lists[1]], clashed: false };

  const [old, mine, theirs] = lists.map((list) => entriesOf(list, textOf));
  const base: Entry<Item>[] = old.length > 0 ? old : [NOTHING];
  const [myKeys, theirKeys] = [mine, theirs].map(keysOf);
  const places = aligned([base, placed(base, mine), placed(base, theirs)], ({ place }) => place);
  let clashed = false;
  const entries = places.flatMap(([was, my, their]) => {
    if (my?.key === was?.key) return [their];
    if (their?.key === was?.key || their?.key === my?.key) return [my];
    const agreed = (my && theirKeys.has(my.key)) || (their && myKeys.has(their.key));
    clashed ||= !agreed;
    return agreed || keep === 'both' ? [their, my] : [keep === 'mine' ? my : their];
  });
  const distinct = new Map(entries.map((entry) => [entry?.key, entry?.item]));
  return { items: [...distinct.values()].filter((item) => item !== undefined), clashed };
}

function entriesOf<Item>(list: readonly Item[], textOf: (item: Item) => string): Entry<Item>[] {
  const counts = new Map<string, number>();
  return list.map((item) => {
    const text = textOf(item);
    const count = (counts.get(text) ?? 0) + 1;
    counts.set(text, count);
    return { key: `${count} ${text}`, place: `${count} ${text}`, item };
  });
}

function keysOf(entries: readonly Entry<unknown>[]): Set<string> {
  return new Set(entries.map(({ key }) => key));
}

/** After each item that a side has kept, its new items take the places of those that it gave up. */
function placed<Item>(base: readonly Entry<Item>[], side: readonly Entry<Item>[]): Entry<Item>[] {
  const kept = keysOf(side);
  const atStart: string[] = [];
  const givenUpAfter = new Map<string, string[]>();
  let givenUp = atStart;
  for (const { key } of base) {
    if (kept.has(key)) givenUpAfter.set(key, (givenUp = []));
    else givenUp.push(key);
  }
  let free = atStart.values();
  return side.map((entry) => {
    const following = givenUpAfter.get(entry.key);
    if (!following) return { ...entry, place: free.next().value ?? entry.key };
    free = following.values();
    return entry;
  });
}
