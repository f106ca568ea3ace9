import { IntList } from '../graph/collections/int-list';
import type { NodeSet } from '../graph/collections/node-set';
import type { Steps } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import type { Plan } from './plan';

type Direction = 'successors' | 'predecessors';

/** A pass over a relation's pairs costs this share of visiting as many nodes. */
const SCAN_COST = 0.02;
/** Going forwards first pays where it leaves the operand this many times less to do. */
const FORWARD_COST = 16;
/** A closure is tried forwards from at most this many objects, for so many steps from each. */
const FORWARD_CLOSURE_OBJECTS = 1_000;
const FORWARD_CLOSURE_STEPS = 24;

function scanCostOf(steps: Steps): number {
  return steps.pairs ? steps.size * SCAN_COST : Infinity;
}

/**
 * The modal operators. Each works from whichever side is smaller: forwards from the objects in
 * question, backwards from those where the operand holds, or in one pass over the relation.
 */
export class Modalities {
  private readonly listed = new IntList();

  constructor(
    private readonly snapshot: Snapshot,
    private readonly pacer: Pacer,
  ) {}

  /** `<R>p` */
  some(steps: Steps, operand: Plan): Plan {
    return {
      estimate: Math.min(steps.size, 2 * operand.estimate),
      select: async (within) =>
        this.preimage(steps, await this.targets(steps, operand, within), within),
    };
  }

  /** `<R,n>p` and `<R,n:m>p` */
  more(steps: Steps, operand: Plan, { count, outOf }: { count: number; outOf?: number }): Plan {
    const { listed } = this;
    const passes = (node: number, targets: NodeSet): boolean => {
      listed.length = 0;
      steps.successors(node, listed);
      if (outOf === undefined && listed.length <= count) return false;
      listed.dropRepeats();
      let hits = 0;
      for (let at = 0; at < listed.length; at++) if (targets.has(listed.items[at])) hits++;
      return outOf === undefined ? hits > count : hits * outOf > count * listed.length;
    };
    const weights =
      outOf === undefined
        ? { inside: 1, outside: 0, above: count }
        : { inside: outOf - count, outside: -count, above: 0 };
    return {
      estimate: Math.min(steps.size, 2 * operand.estimate),
      select: async (within) => {
        const targets = await this.targets(steps, operand, within);
        const many = Math.min(targets.size, within?.size ?? Infinity) > scanCostOf(steps) / 4;
        if (many && steps.pairs && Math.max(count, outOf ?? 0) * steps.size < 2 ** 31) {
          return steps.pairs().outweighing(targets, weights).intersection(within);
        }
        const candidates = await this.preimage(steps, targets, within);
        return this.filter(candidates, (node) => passes(node, targets));
      },
    };
  }

  /** `<R+>p`, or with `reflexive`, `<R*>p` */
  reaches(steps: Steps, operand: Plan, reflexive: boolean): Plan {
    return {
      estimate: Math.min(steps.size + operand.estimate, 1_000 * operand.estimate),
      select: async (within) => {
        const region = within && (await this.region(steps, within));
        const targets = await operand.select(region);
        const found = await this.closure(steps, 'predecessors', targets, { region });
        return (reflexive ? found.union(targets) : found).intersection(within);
      },
    };
  }

  /** Where the operand holds, at least among the successors of the objects in question. */
  private async targets(steps: Steps, operand: Plan, within?: NodeSet): Promise<NodeSet> {
    if (this.pacer.due) await this.pacer.pause();
    if (steps.size === 0) return this.snapshot.newSet();
    const forwards = within && !operand.free && FORWARD_COST * within.size < operand.estimate;
    return operand.select(forwards ? await this.image(steps, 'successors', within) : undefined);
  }

  /** The objects with a successor among the targets. */
  private async preimage(steps: Steps, targets: NodeSet, within?: NodeSet): Promise<NodeSet> {
    if (this.pacer.due) await this.pacer.pause();
    const scanCost = scanCostOf(steps);
    if (within && within.size < Math.min(targets.size, scanCost)) {
      const { listed } = this;
      return this.filter(within, (node) => {
        listed.length = 0;
        steps.successors(node, listed);
        for (let at = 0; at < listed.length; at++) if (targets.has(listed.items[at])) return true;
        return false;
      });
    }
    const scanned = targets.size > scanCost ? steps.pairs?.().predecessors(targets) : undefined;
    return (scanned ?? (await this.image(steps, 'predecessors', targets))).intersection(within);
  }

  private async filter(set: NodeSet, passes: (node: number) => boolean): Promise<NodeSet> {
    const nodes = set.nodes();
    const found = this.snapshot.newSet();
    await this.pacer.ranges(nodes.length, (start, end) => {
      for (let at = start; at < end; at++) if (passes(nodes[at])) found.add(nodes[at]);
    });
    return found;
  }

  private async image(steps: Steps, direction: Direction, set: NodeSet): Promise<NodeSet> {
    const nodes = set.nodes();
    const found = this.snapshot.newSet();
    await this.pacer.ranges(nodes.length, (start, end) => {
      const { items, length } = this.follow(steps, direction, nodes, start, end);
      for (let at = 0; at < length; at++) found.add(items[at]);
    });
    return found;
  }

  private follow(
    steps: Steps,
    direction: Direction,
    nodes: Int32Array,
    start: number,
    end: number,
  ): IntList {
    const { listed } = this;
    listed.length = 0;
    if (direction === 'successors') {
      for (let at = start; at < end; at++) steps.successors(nodes[at], listed);
    } else {
      for (let at = start; at < end; at++) steps.predecessors(nodes[at], listed);
    }
    return listed;
  }

  /** The objects with all that they reach, if that is little. */
  private async region(steps: Steps, objects: NodeSet): Promise<NodeSet | undefined> {
    if (objects.size > FORWARD_CLOSURE_OBJECTS) return undefined;
    const limit = FORWARD_CLOSURE_STEPS * (objects.size + 1);
    const reached = await this.closure(steps, 'successors', objects, { limit });
    return reached.size > limit ? undefined : reached.union(objects);
  }

  /** What one or more steps lead to, without leaving the region. It stops once past the limit. */
  private async closure(
    steps: Steps,
    direction: Direction,
    from: NodeSet,
    { region, limit = Infinity }: { region?: NodeSet; limit?: number },
  ): Promise<NodeSet> {
    const sweeps = direction === 'predecessors' && region === undefined;
    let found = this.snapshot.newSet();
    for (
      let frontier = from.nodes(), first = true;
      frontier.length > 0 && found.size <= limit;
      first = false
    ) {
      if (this.pacer.due) await this.pacer.pause();
      // Wordnets mostly list a hierarchy from the top, so one pass over it goes down many levels.
      if (sweeps && !first && steps.pairs && 4 * frontier.length > scanCostOf(steps)) {
        const before = found;
        found = steps.pairs().spread(before);
        frontier = found.difference(before).nodes();
        continue;
      }
      const next = new IntList();
      await this.pacer.ranges(frontier.length, (start, end) => {
        const { items, length } = this.follow(steps, direction, frontier, start, end);
        for (let at = 0; at < length; at++) {
          const inside = region === undefined || region.has(items[at]);
          if (inside && found.add(items[at])) next.push(items[at]);
        }
      });
      frontier = next.view();
    }
    return found;
  }
}
