import type { NodeSet } from '../graph/collections/node-set';

/** A formula, ready to be evaluated on one snapshot. */
export interface Plan {
  /** Roughly how many objects it is true of. It decides the order of work, never the result. */
  readonly estimate: number;
  /** Whether its whole set is at hand for nothing. */
  readonly free?: boolean;
  /** The objects of which it is true, among those given or among all. */
  select(within: NodeSet | undefined): NodeSet | Promise<NodeSet>;
}
