const SHORT = 16;

/** A growing list of integers in a typed array. `items` is replaced as it grows, so do not keep it. */
export class IntList {
  items: Int32Array;
  length = 0;

  constructor(capacity = 0) {
    this.items = new Int32Array(Math.max(SHORT, capacity));
  }

  push(value: number): void {
    if (this.length === this.items.length) this.grow();
    this.items[this.length++] = value;
  }

  /** Keeps the first of each value. */
  dropRepeats(): void {
    const { items } = this;
    const seen = this.length > SHORT ? new Set<number>() : undefined;
    let kept = 0;
    for (let at = 0; at < this.length; at++) {
      const value = items[at];
      let earlier = 0;
      if (seen) earlier = seen.size < seen.add(value).size ? kept : 0;
      else while (earlier < kept && items[earlier] !== value) earlier++;
      if (earlier === kept) items[kept++] = value;
    }
    this.length = kept;
  }

  /** The items so far, not copied. */
  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  toArray(): number[] {
    const values: number[] = [];
    for (let at = 0; at < this.length; at++) values.push(this.items[at]);
    return values;
  }

  private grow(): void {
    const items = new Int32Array(this.length + (this.length >> 1));
    items.set(this.items);
    this.items = items;
  }
}
