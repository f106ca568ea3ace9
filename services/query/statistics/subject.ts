import { quote } from '@libs/mlwn/formula';
import type { Evaluator } from '../formulas/evaluator';
import type { NodeSet } from '../graph/collections/node-set';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';

/** The wordnet that is being measured. */
export interface Subject {
  readonly snapshot: Snapshot;
  readonly pacer: Pacer;
  readonly synsets: NodeSet;
  /** The formula that lists its synsets. */
  readonly formula: string;
  /** Those of its synsets of which a formula is true. */
  select(formula: string): Promise<NodeSet>;
}

export async function subjectOf(
  snapshot: Snapshot,
  evaluator: Evaluator,
  wordnet: string,
  signal?: AbortSignal,
): Promise<Subject> {
  const formula = `wordnet(${quote(wordnet)})`;
  const options = { signal, timed: false };
  return {
    snapshot,
    formula,
    synsets: await evaluator.select(snapshot, formula, options),
    pacer: new Pacer(signal),
    select: (other) => evaluator.select(snapshot, `${formula} & ${other}`, options),
  };
}
