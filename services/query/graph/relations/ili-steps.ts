import type { IntList } from '../collections/int-list';
import { INDEXES } from '../indexes/indexes';
import type { TextIndex } from '../indexes/text-index';
import type { Snapshot } from '../snapshot';
import type { Steps } from './steps';

/**
 * The steps between synsets of different wordnets that one ILI leads to. A retired ILI leads to its
 * synset unless a synset of that wordnet goes by it.
 */
export class IliSteps implements Steps {
  readonly size: number;
  /** An index starts with one entry that stands for none. */
  private readonly anyRetired: boolean;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly own: TextIndex,
    private readonly retired: TextIndex,
  ) {
    this.size = own.node.length + retired.node.length;
    this.anyRetired = retired.node.length > 1;
  }

  successors(node: number, found: IntList): void {
    const { snapshot } = this;
    const own = INDEXES.ili(snapshot.log, node);
    const keys = this.anyRetired ? [...own, ...INDEXES.retiredIli(snapshot.log, node)] : own;
    for (const key of keys) {
      const holders = this.holders(key);
      if (key !== own[0] && !holders.includes(node)) continue;
      for (const other of holders) {
        if (snapshot.wordnetOf(other) !== snapshot.wordnetOf(node)) found.push(other);
      }
    }
  }

  predecessors(node: number, found: IntList): void {
    this.successors(node, found);
  }

  private holders(key: string): number[] {
    const { snapshot } = this;
    const own = snapshot.lookUp(this.own, key);
    if (!this.anyRetired) return own;
    const isFree = (heir: number): boolean =>
      own.every((each) => snapshot.wordnetOf(each) !== snapshot.wordnetOf(heir));
    return own.concat(snapshot.lookUp(this.retired, key).filter(isFree));
  }
}
