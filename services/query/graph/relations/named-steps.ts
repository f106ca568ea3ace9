import type { Path } from '@libs/mlwn/formula';
import { HYDRA_NAMES } from '@libs/wordnet/relations';
import type { Pacer } from '../../pacer';
import { Kind } from '../records/record-log';
import type { Snapshot } from '../snapshot';
import { IliSteps } from './ili-steps';
import { LinkSteps } from './link-steps';
import { PartSteps } from './part-steps';
import type { Steps } from './steps';

const PARTS: ReadonlyMap<string, Kind> = new Map([
  ['literal', Kind.LITERAL],
  ['usage', Kind.USAGE],
  ['snote', Kind.SNOTE],
  ['lnote', Kind.LNOTE],
]);

function union(parts: readonly Steps[]): Steps {
  if (parts.length === 1) return parts[0];
  return {
    size: parts.reduce((sum, { size }) => sum + size, 0),
    successors: (node, found) => parts.forEach((part) => part.successors(node, found)),
    predecessors: (node, found) => parts.forEach((part) => part.predecessors(node, found)),
  };
}

/** The stored relations that a name stands for: one, or for a name that WN-LMF has too, both. */
export function linkSteps(snapshot: Snapshot, name: string, inverted = false): Steps {
  const verbs = name === 'verb_group' ? true : name === 'similar_to' ? false : undefined;
  const parts = [name, HYDRA_NAMES.get(name) ?? ''].flatMap((meant) => {
    const found = snapshot.catalog.relations.find(meant);
    if (!found) return [];
    const steps = new LinkSteps(snapshot, found.relation.name, found.inverted !== inverted, verbs);
    return steps.size > 0 ? [steps] : [];
  });
  return union(parts);
}

/** The relation that a formula means by a name. */
export async function stepsOf(
  snapshot: Snapshot,
  name: string,
  inverted: boolean,
  pacer: Pacer,
): Promise<Steps> {
  const kind = PARTS.get(name);
  if (kind) return new PartSteps(snapshot, kind, inverted);
  if (name !== 'ili') return linkSteps(snapshot, name, inverted);
  if (snapshot.catalog.wordnets.size < 2) return union([]);
  const [own, retired] = [
    await snapshot.index('ili', pacer),
    await snapshot.index('retiredIli', pacer),
  ];
  return new IliSteps(snapshot, own, retired);
}

/** One step of a path: along any of its relations. */
export async function pathSteps(snapshot: Snapshot, path: Path, pacer: Pacer): Promise<Steps> {
  const parts = new Map<string, Steps>();
  for (const { relation, inverted } of [path, ...(path.alternatives ?? [])]) {
    const steps = await stepsOf(snapshot, relation, inverted, pacer);
    if (steps.size > 0) parts.set(`${relation} ${inverted}`, steps);
  }
  return union([...parts.values()]);
}

/** Upwards in the hierarchy, from a kind or from an instance. */
export function hypernymSteps(snapshot: Snapshot): Steps {
  return union([linkSteps(snapshot, 'hypernym'), linkSteps(snapshot, 'instance_hypernym')]);
}
