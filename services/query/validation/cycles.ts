import { IntList } from '../graph/collections/int-list';
import { LinkSteps } from '../graph/relations/link-steps';
import { someLink } from '../graph/relations/links';
import { neighbours, type Steps } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { type Fault, label, type Scope } from './check';

const MAX_NAMED = 8;
/** The order of a node whose component is complete. */
const DONE = 2 ** 31 - 1;

/** The sets of nodes that all reach each other, by Tarjan's algorithm with a stack of its own. */
async function tangles(
  nodeCount: number,
  steps: Steps,
  starts: Int32Array,
  pacer: Pacer,
): Promise<number[][]> {
  const order = new Int32Array(nodeCount);
  const open: number[] = [];
  const path: { node: number; low: number; firstPending: number; loops: boolean }[] = [];
  const pending = new IntList();
  const found: number[][] = [];
  let visited = 0;

  function enter(node: number): void {
    order[node] = ++visited;
    open.push(node);
    path.push({ node, low: visited, firstPending: pending.length, loops: false });
    steps.successors(node, pending);
  }

  function advance(): void {
    const top = path[path.length - 1];
    if (pending.length > top.firstPending) {
      const next = pending.items[--pending.length];
      if (order[next] === 0) return enter(next);
      top.low = Math.min(top.low, order[next]);
      top.loops ||= next === top.node;
      return;
    }
    path.pop();
    if (top.low < order[top.node]) {
      const parent = path[path.length - 1];
      parent.low = Math.min(parent.low, top.low);
      return;
    }
    const members = open.splice(open.lastIndexOf(top.node));
    for (const member of members) order[member] = DONE;
    if (members.length > 1 || top.loops) found.push(members);
  }

  await pacer.ranges(starts.length, (start, end) => {
    for (let at = start; at < end; at++) {
      if (order[starts[at]] === 0) enter(starts[at]);
      while (path.length > 0) advance();
    }
  });
  return found;
}

/** The shortest way from the member with the lowest id back to itself. */
function shortestCycle(snapshot: Snapshot, steps: Steps, members: readonly number[]): number[] {
  const inside = new Set(members);
  const start = members.reduce((a, b) => (snapshot.idOf(a) < snapshot.idOf(b) ? a : b));
  const cameFrom = new Map([[start, 0]]);
  const path: number[] = [];
  for (const node of cameFrom.keys()) {
    const successors = neighbours(snapshot, steps, node);
    if (successors.includes(start)) {
      for (let back = node; back !== 0; back = cameFrom.get(back) ?? 0) path.push(back);
      break;
    }
    for (const next of successors)
      if (inside.has(next) && !cameFrom.has(next)) cameFrom.set(next, node);
  }
  return path.reverse();
}

function explain(snapshot: Snapshot, relation: string, path: readonly number[]): string {
  const names = path.slice(0, MAX_NAMED).map((node) => label(snapshot, node));
  if (path.length > MAX_NAMED) names.push(`${path.length - MAX_NAMED} more`);
  return `The ${relation} links form a cycle: ${[...names, names[0]].join(' → ')}.`;
}

/** By the code of a relation, the synsets that have a link of it, some more than once. */
async function sourcesOfLinks({ snapshot, synsets, pacer }: Scope): Promise<IntList[]> {
  const { log } = snapshot;
  const sources = log.links.relations.names.map(() => new IntList());
  function keep(source: number, code: number): boolean {
    sources[code].push(log.synsetOf(source));
    return false;
  }
  await pacer.ranges(synsets.length, (start, end) => {
    for (let at = start; at < end; at++) someLink(snapshot, synsets[at], keep);
  });
  return sources;
}

/** One cycle of each tangle, in each relation that may have none. Mending it reveals any other. */
export async function cycles(scope: Scope): Promise<Fault[]> {
  const { snapshot, pacer } = scope;
  const sources = await sourcesOfLinks(scope);
  const faults: Fault[] = [];
  for (const { name, acyclic } of snapshot.catalog.relations.relations) {
    const steps = new LinkSteps(snapshot, name, false);
    const starts: IntList | undefined = sources[snapshot.log.links.relations.find(name)];
    if (!acyclic || !starts?.length) continue;
    for (const members of await tangles(snapshot.nodeCount, steps, starts.view(), pacer)) {
      const nodes = shortestCycle(snapshot, steps, members);
      faults.push({ nodes, message: () => explain(snapshot, name, nodes) });
    }
  }
  return faults;
}
