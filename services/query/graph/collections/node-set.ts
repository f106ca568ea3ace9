/** Beyond this many nodes a set is a bitset. */
const FEW = 128;

function countBits(bits: Int32Array): number {
  let count = 0;
  for (let at = 0; at < bits.length; at++) {
    let word = bits[at];
    if (word === 0) continue;
    word = (word - ((word >>> 1) & 0x55555555)) | 0;
    word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
    count += Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

/**
 * A set of nodes below a capacity. A small one costs nothing of that capacity. Only whoever made a
 * set adds to it: the other operations may return an operand itself.
 */
export class NodeSet {
  size = 0;
  private few: Set<number> | undefined = new Set();
  private bits: Int32Array | undefined = undefined;

  constructor(private readonly capacity: number) {}

  static ofBits(capacity: number, bits: Int32Array): NodeSet {
    const set = new NodeSet(capacity);
    set.few = undefined;
    set.bits = bits;
    set.size = countBits(bits);
    return set;
  }

  has(node: number): boolean {
    const { bits } = this;
    return bits === undefined ? this.few!.has(node) : (bits[node >>> 5] & (1 << node)) !== 0;
  }

  /** Whether it has every member of another set. */
  includes(other: NodeSet): boolean {
    if (other.size > this.size) return false;
    const [own, theirs] = [this.bitset(), other.bitset()];
    for (let at = 0; at < own.length; at++) if ((theirs[at] & ~own[at]) !== 0) return false;
    return true;
  }

  /** Returns whether the node is new. */
  add(node: number): boolean {
    const { bits } = this;
    if (bits === undefined) return this.addToFew(node);
    if ((bits[node >>> 5] & (1 << node)) !== 0) return false;
    bits[node >>> 5] |= 1 << node;
    this.size++;
    return true;
  }

  addAll(other: NodeSet): void {
    if (other.bits === undefined) {
      for (const node of other.few!) this.add(node);
      return;
    }
    const bits = this.bitset();
    for (let at = 0; at < bits.length; at++) bits[at] |= other.bits[at];
    this.size = countBits(bits);
  }

  /** A bit for each node, for loops that cannot afford calls. It must not be changed. */
  bitset(): Int32Array {
    return this.bits ?? this.becomeBitset();
  }

  /** The members, in no promised order. */
  nodes(): Int32Array {
    const { bits } = this;
    const nodes = new Int32Array(this.size);
    let count = 0;
    if (bits === undefined) {
      for (const node of this.few!) nodes[count++] = node;
      return nodes;
    }
    for (let at = 0; at < bits.length; at++) {
      for (let word = bits[at]; word !== 0; word &= word - 1) {
        nodes[count++] = (at << 5) + 31 - Math.clz32(word & -word);
      }
    }
    return nodes;
  }

  /** The nodes in both sets. `undefined` stands for every node. */
  intersection(other: NodeSet | undefined): NodeSet {
    if (other === undefined || other === this) return this;
    if (this.bits === undefined) return this.keepFew(other, true);
    if (other.bits === undefined) return other.keepFew(this, true);
    const bits = this.bits.slice();
    for (let at = 0; at < bits.length; at++) bits[at] &= other.bits[at];
    return NodeSet.ofBits(this.capacity, bits);
  }

  difference(other: NodeSet): NodeSet {
    if (other.size === 0) return this;
    if (this.bits === undefined) return this.keepFew(other, false);
    const bits = this.bits.slice();
    const removed = other.bits;
    if (removed) for (let at = 0; at < bits.length; at++) bits[at] &= ~removed[at];
    else for (const node of other.few!) bits[node >>> 5] &= ~(1 << node);
    return NodeSet.ofBits(this.capacity, bits);
  }

  union(other: NodeSet): NodeSet {
    if (other.size === 0) return this;
    if (this.size === 0) return other;
    const union = new NodeSet(this.capacity);
    union.addAll(this);
    union.addAll(other);
    return union;
  }

  private addToFew(node: number): boolean {
    if (this.few!.add(node).size === this.size) return false;
    if (++this.size > FEW) this.becomeBitset();
    return true;
  }

  private becomeBitset(): Int32Array {
    const bits = new Int32Array((this.capacity + 31) >>> 5);
    for (const node of this.few!) bits[node >>> 5] |= 1 << node;
    this.few = undefined;
    return (this.bits = bits);
  }

  private keepFew(other: NodeSet, inside: boolean): NodeSet {
    const kept = new NodeSet(this.capacity);
    for (const node of this.few!) if (other.has(node) === inside) kept.add(node);
    return kept;
  }
}
