// Checks of a hypernym against the rest of the hierarchy.
import { IntList } from '../graph/collections/int-list';
import { hypernymSteps, linkSteps, stepsOf } from '../graph/relations/named-steps';
import { neighbours, type Steps } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import { type Fault, label, type Scope } from './check';

/** Whether one or more steps lead to the goal, avoiding a node. */
function leadsTo(
  snapshot: Snapshot,
  along: Steps,
  from: number,
  goal: number,
  avoided = 0,
): boolean {
  const reached = new Set([from]);
  for (const node of reached) {
    for (const next of neighbours(snapshot, along, node)) {
      if (next === goal) return true;
      if (next !== avoided) reached.add(next);
    }
  }
  return false;
}

export async function impliedHypernyms({ snapshot, synsets, pacer }: Scope): Promise<Fault[]> {
  const steps = linkSteps(snapshot, 'hypernym');
  const name = (node: number): string => label(snapshot, node);
  const faults: Fault[] = [];
  const several: number[] = [];
  const found = new IntList();
  await pacer.ranges(synsets.length, (start, end) => {
    for (let at = start; at < end; at++) {
      found.length = 0;
      steps.successors(synsets[at], found);
      if (found.length > 1) several.push(synsets[at]);
    }
  });
  await pacer.each(several, (synset) => {
    const hypernyms = neighbours(snapshot, steps, synset).filter((node) => node !== synset);
    for (const implied of hypernyms) {
      const through = hypernyms.find(
        (other) => other !== implied && leadsTo(snapshot, steps, other, implied, synset),
      );
      if (!through) continue;
      faults.push({
        nodes: [synset, implied, through],
        message: () =>
          `${name(synset)} has the hypernym ${name(implied)}, which follows from ${name(through)}.`,
      });
    }
  });
  return faults;
}

/**
 * Another wordnet disagrees if it has both ends of a hypernym link, and puts the lower one somewhere
 * else or above the other. It may have more levels between them, or no hierarchy at all.
 */
export async function disagreeingHypernyms({ snapshot, synsets, pacer }: Scope): Promise<Fault[]> {
  const ili = await stepsOf(snapshot, 'ili', false, pacer);
  if (ili.size === 0) return [];
  const [kinds, upwards] = [linkSteps(snapshot, 'hypernym'), hypernymSteps(snapshot)];
  const name = (node: number): string => label(snapshot, node);
  const placed = (node: number): boolean => neighbours(snapshot, upwards, node).length > 0;

  function disagrees(lower: number, uppers: number[]): boolean {
    if (uppers.length === 0) return false;
    if (uppers.some((upper) => leadsTo(snapshot, upwards, lower, upper))) return false;
    return placed(lower) || uppers.some((upper) => leadsTo(snapshot, upwards, upper, lower));
  }

  const faults: Fault[] = [];
  await pacer.each(synsets, (synset) => {
    const hypernyms = neighbours(snapshot, kinds, synset);
    const equivalents = hypernyms.length > 0 ? neighbours(snapshot, ili, synset) : [];
    for (const hypernym of equivalents.length > 0 ? hypernyms : []) {
      const uppers = neighbours(snapshot, ili, hypernym);
      const beside = (lower: number): number[] =>
        uppers.filter((upper) => snapshot.wordnetOf(upper) === snapshot.wordnetOf(lower));
      const lower = equivalents.find((each) => disagrees(each, beside(each)));
      if (!lower) continue;
      const [upper] = beside(lower);
      faults.push({
        nodes: [synset, hypernym, lower, upper],
        message: () =>
          `${name(synset)} has the hypernym ${name(hypernym)}, but in ${snapshot.wordnetOf(lower)} ` +
          `${name(lower)} is not below ${name(upper)}.`,
      });
    }
  });
  return faults;
}
