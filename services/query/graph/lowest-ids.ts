import type { NodeSet } from './collections/node-set';
import type { Snapshot } from './snapshot';

/** The `count` lowest ids of a set's objects, ascending. A first page needs no full sort. */
export function lowestIds(snapshot: Snapshot, set: NodeSet, count = set.size): Int32Array {
  const nodes = set.nodes();
  const ids = new Int32Array(Math.min(nodes.length, 2 * count));
  let length = 0;
  let bound = Infinity;
  for (let at = 0; at < nodes.length; at++) {
    const id = snapshot.idOf(nodes[at]);
    if (id > bound) continue;
    if (length === ids.length) [length, bound] = [count, ids.sort()[count - 1]];
    ids[length++] = id;
  }
  return ids.subarray(0, length).sort().subarray(0, count);
}
