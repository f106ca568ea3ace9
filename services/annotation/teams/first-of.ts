import { batches } from '@libs/platform/database/bulk';
import { pauseIfDue } from '@libs/platform/pause';

const SORTED_AT_ONCE = 2_000;

/** The first items in that order, as a stable sort would give them. It pauses as it goes. */
export async function firstOf<Item>(
  items: Iterable<Item>,
  count: number,
  compare: (a: Item, b: Item) => number,
): Promise<Item[]> {
  let first: Item[] = [];
  for (const batch of batches([...items], SORTED_AT_ONCE)) {
    first = [...first, ...batch].sort(compare).slice(0, count);
    await pauseIfDue();
  }
  return first;
}
