import { Sort } from '@proto/lexicon/v1/model';
import { IntList } from '../graph/collections/int-list';
import { Kind } from '../graph/records/record-log';
import { hypernymSteps } from '../graph/relations/named-steps';
import type { Steps } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';

const OPEN = 1;
const PLACED = 2;

const built = new WeakMap<Snapshot, Map<string, Promise<Hierarchy>>>();

/**
 * A wordnet's hypernyms and instance hypernyms, with each synset's depth. A synset is known here by the
 * number of its record. Of each cycle one link is left out, the same one on every replica.
 */
export class Hierarchy {
  /** Every synset of the wordnet, each after its hypernyms. */
  readonly members = new IntList();
  /** The hypernyms of all synsets. One's are from `firstParent` up to `endParent`, by id. */
  readonly parents = new IntList();
  readonly firstParent: Int32Array;
  readonly endParent: Int32Array;
  readonly minDepth: Int32Array;
  readonly maxDepth: Int32Array;
  /** The greatest depth, by the code of a part of speech. */
  private readonly heights: number[] = [];
  private readonly state: Uint8Array;
  private readonly found = new IntList();
  private readonly steps: Steps;

  private constructor(
    readonly snapshot: Snapshot,
    readonly wordnet: string,
  ) {
    const size = snapshot.log.recordCount;
    this.firstParent = new Int32Array(size);
    this.endParent = new Int32Array(size);
    this.minDepth = new Int32Array(size);
    this.maxDepth = new Int32Array(size);
    this.state = new Uint8Array(size);
    this.steps = hypernymSteps(snapshot);
  }

  /** A snapshot builds it once, for all who ask, so no caller's leaving cuts that short. */
  static of(snapshot: Snapshot, wordnet: string): Promise<Hierarchy> {
    const known = built.get(snapshot) ?? new Map<string, Promise<Hierarchy>>();
    const hierarchy = known.get(wordnet) ?? new Hierarchy(snapshot, wordnet).build(new Pacer());
    built.set(snapshot, known.set(wordnet, hierarchy));
    return hierarchy;
  }

  get size(): number {
    return this.state.length;
  }

  get hasLinks(): boolean {
    return this.parents.length > 0;
  }

  recordOf(node: number): number {
    return this.snapshot.log.record.items[node];
  }

  nodeOf(record: number): number {
    return this.snapshot.log.firstNode.items[record];
  }

  posOf(record: number): number {
    return this.snapshot.log.pos.items[record];
  }

  parentsOf(record: number): Int32Array {
    return this.parents.items.subarray(this.firstParent[record], this.endParent[record]);
  }

  /** The greatest depth in a synset's part of speech. */
  heightOf(record: number): number {
    return this.heights[this.posOf(record)] ?? 0;
  }

  private async build(pacer: Pacer): Promise<this> {
    const { snapshot } = this;
    const { log } = snapshot;
    const code = log.wordnets.find(this.wordnet);
    const ids = snapshot
      .objects(Sort.SYNSET)
      .nodes()
      .filter((node) => log.wordnet.items[log.record.items[node]] === code)
      .map((node) => snapshot.idOf(node))
      .sort();
    await pacer.ranges(ids.length, (start, end) => {
      for (let at = start; at < end; at++) this.climb(this.recordOf(snapshot.nodeOf(ids[at])));
    });
    return this;
  }

  /** Places a synset and all above it, depth first. A hierarchy may be deeper than the call stack. */
  private climb(start: number): void {
    const { state, parents, endParent } = this;
    const stack = [start];
    while (stack.length > 0) {
      const record = stack[stack.length - 1];
      if (state[record] === 0) {
        this.open(record);
        for (let at = endParent[record] - 1; at >= this.firstParent[record]; at--) {
          if (state[parents.items[at]] === 0) stack.push(parents.items[at]);
        }
        continue;
      }
      stack.pop();
      if (state[record] === OPEN) this.place(record);
    }
  }

  /** Lists a synset's hypernyms, but for those that it is being reached from. */
  private open(record: number): void {
    const { snapshot, found, parents, state } = this;
    state[record] = OPEN;
    found.length = 0;
    this.steps.successors(this.nodeOf(record), found);
    if (found.length > 1) {
      found.dropRepeats();
      found.view().sort((a, b) => snapshot.idOf(a) - snapshot.idOf(b));
    }
    this.firstParent[record] = parents.length;
    for (let at = 0; at < found.length; at++) {
      const parent = this.recordOf(found.items[at]);
      const isSynset = snapshot.log.kind.items[found.items[at]] === Kind.SYNSET;
      if (isSynset && state[parent] !== OPEN) parents.push(parent);
    }
    this.endParent[record] = parents.length;
  }

  private place(record: number): void {
    const { minDepth, maxDepth, parents } = this;
    for (let at = this.firstParent[record]; at < this.endParent[record]; at++) {
      const parent = parents.items[at];
      minDepth[record] = Math.min(minDepth[record] || Infinity, minDepth[parent] + 1);
      maxDepth[record] = Math.max(maxDepth[record], maxDepth[parent] + 1);
    }
    this.heights[this.posOf(record)] = Math.max(this.heightOf(record), maxDepth[record]);
    this.state[record] = PLACED;
    this.members.push(record);
  }
}
