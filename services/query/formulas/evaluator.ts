import { FormulaDepthError, FormulaError } from '@libs/mlwn/formula-error';
import { parse } from '@libs/mlwn/parser';
import { HydraError } from '@libs/platform/errors';
import { overLimit, type Settings } from '@libs/platform/settings';
import type { AuthorshipSource } from '../authorship/authorship';
import type { NodeSet } from '../graph/collections/node-set';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { Planner, type TagCounts } from './planner';

export type FormulaLimits = Pick<
  Settings,
  'maxFormulaLength' | 'maxFormulaDepth' | 'maxEvaluationMs'
>;

export interface SelectOptions {
  /** The only wordnet to search. */
  readonly wordnet?: string;
  readonly signal?: AbortSignal;
  /** False for a formula of our own, which may take as long as the store needs. */
  readonly timed?: boolean;
}

/** Evaluates formulas within the limits. Faults in them are `invalid_argument`, with their place. */
export class Evaluator {
  constructor(
    private readonly limits: FormulaLimits,
    readonly tagCounts: TagCounts,
    private readonly authorshipAt: AuthorshipSource,
  ) {}

  /** The objects of which a formula is true. */
  async select(
    snapshot: Snapshot,
    source: string,
    { wordnet, signal, timed = true }: SelectOptions = {},
  ): Promise<NodeSet> {
    this.checkLength(source);
    if (wordnet) snapshot.catalog.requireWordnet(wordnet);
    const pacer = new Pacer(signal, {
      ms: timed ? this.limits.maxEvaluationMs : Infinity,
      exceeded: () =>
        overLimit(this.limits, 'maxEvaluationMs', 'The search takes too many milliseconds'),
    });
    try {
      const relations = snapshot.catalog.relationNames;
      const formula = parse(source, { relations, maxDepth: this.limits.maxFormulaDepth });
      const planner = new Planner(snapshot, source, this.tagCounts, this.authorshipAt, pacer);
      const plan = await planner.plan(formula);
      const found = await plan.select(undefined);
      return wordnet ? await keepWordnet(snapshot, found, wordnet, pacer) : found;
    } catch (error) {
      throw error instanceof FormulaError ? this.refusal(error) : error;
    }
  }

  checkLength(text: string, what = 'The formula'): void {
    if (text.length <= this.limits.maxFormulaLength) return;
    const length = [...text].length;
    if (length <= this.limits.maxFormulaLength) return;
    const count = length.toLocaleString('en');
    throw overLimit(this.limits, 'maxFormulaLength', `${what} has ${count} characters`);
  }

  private refusal(error: FormulaError): HydraError {
    const { start, end, line, column, suggestion } = error;
    const { message, details } =
      error instanceof FormulaDepthError
        ? overLimit(this.limits, 'maxFormulaDepth', 'The formula is too many levels deep')
        : { message: error.message, details: {} };
    return new HydraError('invalid_argument', message, {
      details: { ...details, start, end, line, column, suggestion },
      cause: error,
    });
  }
}

async function keepWordnet(
  snapshot: Snapshot,
  set: NodeSet,
  wordnet: string,
  pacer: Pacer,
): Promise<NodeSet> {
  if (snapshot.catalog.wordnets.size === 1) return set;
  const nodes = set.nodes();
  const kept = snapshot.newSet();
  await pacer.ranges(nodes.length, (start, end) => {
    for (let at = start; at < end; at++) {
      if (snapshot.wordnetOf(nodes[at]) === wordnet) kept.add(nodes[at]);
    }
  });
  return kept;
}
