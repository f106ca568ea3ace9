// Lines up three versions of a list, `mine` and `theirs` having grown from one `base`.
import { sameJson } from '@libs/platform/same-json';

export type Versions<Value> = readonly [base: Value, mine: Value, theirs: Value];

/**
 * The versions of each item that either side has, in the order of the merged list: that of the side
 * that reordered, or else mine. What only the other side has stays before the item that follows it.
 */
export function aligned<Item, Key>(
  lists: Versions<readonly Item[]>,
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

  const before = new Map<Key, Key[]>();
  let waiting: Key[] = [];
  for (const key of second.keys()) {
    if (first.has(key)) {
      before.set(key, waiting);
      waiting = [];
    } else waiting.push(key);
  }
  const keys = [...first.keys()].flatMap((key) => [...(before.get(key) ?? []), key]);
  return [...keys, ...waiting].map((key) => [base.get(key), mine.get(key), theirs.get(key)]);
}
