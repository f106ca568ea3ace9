import { IntList } from '../collections/int-list';
import type { Snapshot } from '../snapshot';
import type { Pairs } from './pairs';

/** A relation of the Kripke frame, in one direction. A node may be listed more than once. */
export interface Steps {
  /** Roughly how many pairs it holds between. */
  readonly size: number;
  successors(node: number, found: IntList): void;
  predecessors(node: number, found: IntList): void;
  /** All its pairs, in time that follows `size`. */
  pairs?(): Pairs;
}

const listed = new IntList();

/** A node's distinct successors or predecessors, by id. */
export function neighbours(
  snapshot: Snapshot,
  steps: Steps,
  node: number,
  direction: 'successors' | 'predecessors' = 'successors',
): number[] {
  listed.length = 0;
  steps[direction](node, listed);
  listed.dropRepeats();
  return listed.toArray().sort((a, b) => snapshot.idOf(a) - snapshot.idOf(b));
}
