import { IntList } from '../graph/collections/int-list';
import type { Hierarchy } from './hierarchy';

/** A synset with all that is above it, the nearest first. One ascent is used for synset after synset. */
export class Ascent {
  readonly reached = new IntList();
  /** By record: the fewest links up to it, plus 1; 0 if it is not above. */
  private readonly levels: Int32Array;

  constructor(private readonly hierarchy: Hierarchy) {
    this.levels = new Int32Array(hierarchy.size);
  }

  get start(): number {
    return this.reached.items[0];
  }

  /** The links up to the imaginary root, which NLTK puts one above the farthest hypernym. */
  get toRoot(): number {
    return this.levels[this.reached.items[this.reached.length - 1]];
  }

  from(start: number): this {
    const { reached, levels } = this;
    if (reached.length > 0 && this.start === start) return this;
    const { parents, firstParent, endParent } = this.hierarchy;
    for (let at = 0; at < reached.length; at++) levels[reached.items[at]] = 0;
    reached.length = 0;
    reached.push(start);
    levels[start] = 1;
    for (let at = 0; at < reached.length; at++) {
      const record = reached.items[at];
      for (let link = firstParent[record]; link < endParent[record]; link++) {
        const parent = parents.items[link];
        if (levels[parent] !== 0) continue;
        levels[parent] = levels[record] + 1;
        reached.push(parent);
      }
    }
    return this;
  }

  /** The fewest links up to a synset, or -1. */
  distanceTo(record: number): number {
    return this.levels[record] - 1;
  }

  /** What is above both. */
  sharedWith(other: Ascent): number[] {
    const shared: number[] = [];
    for (let at = 0; at < this.reached.length; at++) {
      if (other.levels[this.reached.items[at]] !== 0) shared.push(this.reached.items[at]);
    }
    return shared;
  }

  /** A shortest way from the start up to a synset that is above it, with both ends. */
  wayTo(top: number): number[] {
    const way = [top];
    for (let at = this.reached.length - 1, last = top; at >= 0; at--) {
      const record = this.reached.items[at];
      const below = this.levels[record] === this.levels[last] - 1;
      if (below && this.hierarchy.parentsOf(record).includes(last)) way.push((last = record));
    }
    return way.reverse();
  }
}
