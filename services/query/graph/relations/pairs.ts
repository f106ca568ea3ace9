import type { IntList } from '../collections/int-list';
import { NodeSet } from '../collections/node-set';
import type { Snapshot } from '../snapshot';

/** What a node gets for each successor inside and outside a set, and the sum that it must exceed. */
export interface Weights {
  readonly inside: number;
  readonly outside: number;
  /** The sum to exceed, which is not negative. */
  readonly above: number;
}

/** Lists each pair of a relation once, in its stored direction. */
export type ListPairs = () => { sources: IntList; targets: IntList };

/** A sum for each node. All are zero between uses, and the array is kept because fresh memory costs more than the sums. */
let sums = new Int32Array(0);

/** One end of each pair, and the same nodes as a set. */
interface Side {
  readonly nodes: Int32Array;
  readonly set: NodeSet;
}

const listed = new WeakMap<Snapshot, Map<string, readonly Side[]>>();

function sideOf(list: IntList, nodeCount: number): Side {
  const nodes = list.view();
  const bits = new Int32Array((nodeCount + 31) >>> 5);
  for (let at = 0; at < nodes.length; at++) bits[nodes[at] >> 5] |= 1 << nodes[at];
  return { nodes, set: NodeSet.ofBits(nodeCount, bits) };
}

/** A whole relation as two flat lists. One pass over them beats visiting many nodes. */
export class Pairs {
  private constructor(
    private readonly nodeCount: number,
    private readonly from: Side,
    private readonly to: Side,
  ) {}

  /** A snapshot lists the relation that has this key when it is first asked to. */
  static of(snapshot: Snapshot, key: string, inverted: boolean, list: ListPairs): Pairs {
    const known = listed.get(snapshot) ?? new Map<string, readonly Side[]>();
    let sides = known.get(key);
    if (!sides) {
      const { sources, targets } = list();
      sides = [sources, targets].map((side) => sideOf(side, snapshot.nodeCount));
      listed.set(snapshot, known.set(key, sides));
    }
    return new Pairs(snapshot.nodeCount, sides[inverted ? 1 : 0], sides[inverted ? 0 : 1]);
  }

  /** The nodes with a successor in a set. */
  predecessors(set: NodeSet): NodeSet {
    if (set.includes(this.to.set)) return this.from.set;
    const wanted = set.bitset();
    return this.mark(wanted, new Int32Array(wanted.length));
  }

  /** A set with its predecessors, and any of theirs that the same one pass comes upon. */
  spread(set: NodeSet): NodeSet {
    const bits = set.bitset().slice();
    return this.mark(bits, bits);
  }

  /** The nodes whose successors weigh enough. No sum may leave the range of 32 bits. */
  outweighing(set: NodeSet, { inside, outside, above }: Weights): NodeSet {
    if (sums.length < this.nodeCount) sums = new Int32Array(this.nodeCount + (this.nodeCount >> 3));
    const wanted = set.bitset();
    addWeights(this.from.nodes, this.to.nodes, wanted, inside - outside, outside);
    return NodeSet.ofBits(this.nodeCount, takeSums(this.from.nodes, above, wanted.length));
  }

  private mark(wanted: Int32Array, found: Int32Array): NodeSet {
    markPredecessors(this.from.nodes, this.to.nodes, wanted, found);
    return NodeSet.ofBits(this.nodeCount, found);
  }
}

// Each loop has a function of its own, which the compiler optimises the soonest.

function markPredecessors(
  from: Int32Array,
  to: Int32Array,
  wanted: Int32Array,
  found: Int32Array,
): void {
  for (let at = 0, { length } = from; at < length; at++) {
    const node = from[at];
    const successor = to[at];
    found[node >> 5] |= ((wanted[successor >> 5] >> successor) & 1) << node;
  }
}

function addWeights(
  from: Int32Array,
  to: Int32Array,
  wanted: Int32Array,
  bonus: number,
  base: number,
): void {
  const byNode = sums;
  for (let at = 0, { length } = from; at < length; at++) {
    const successor = to[at];
    byNode[from[at]] += base + Math.imul(bonus, (wanted[successor >> 5] >> successor) & 1);
  }
}

function takeSums(nodes: Int32Array, above: number, words: number): Int32Array {
  const byNode = sums;
  const found = new Int32Array(words);
  for (let at = 0; at < nodes.length; at++) {
    const node = nodes[at];
    if (byNode[node] > above) found[node >>> 5] |= 1 << node;
    byNode[node] = 0;
  }
  return found;
}
