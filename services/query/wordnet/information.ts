import { frequencyOf } from '../graph/records/fields';
import { Pacer } from '../pacer';
import { Ascent } from './ascent';
import type { Hierarchy } from './hierarchy';

const ofOwnCounts = new WeakMap<Hierarchy, Promise<Float64Array>>();

/**
 * The information content of each synset, by record: -ln of the share that it and all below it have of
 * their part of speech. Each synset counts once more than it was seen, so a wordnet without counts gets
 * a content from its shape alone.
 */
export async function informationOf(
  hierarchy: Hierarchy,
  countOf: (record: number) => number,
  pacer: Pacer,
): Promise<Float64Array> {
  const members = hierarchy.members.view();
  const sums = new Float64Array(hierarchy.size);
  const totals: number[] = [];
  const ascent = new Ascent(hierarchy);
  await pacer.each(members, (member) => {
    const count = countOf(member) + 1;
    const { items, length } = ascent.from(member).reached;
    for (let at = 0; at < length; at++) sums[items[at]] += count;
    totals[hierarchy.posOf(member)] = (totals[hierarchy.posOf(member)] ?? 0) + count;
  });
  for (const member of members) {
    // Links between parts of speech can put more below a synset than its own has.
    sums[member] = Math.max(0, Math.log(totals[hierarchy.posOf(member)] / sums[member]));
  }
  return sums;
}

/** From the counts that the wordnet's literals have. */
export function ownInformationOf(hierarchy: Hierarchy): Promise<Float64Array> {
  const { log } = hierarchy.snapshot;
  const countOf = (record: number): number => frequencyOf(log, hierarchy.nodeOf(record));
  const content = ofOwnCounts.get(hierarchy) ?? informationOf(hierarchy, countOf, new Pacer());
  ofOwnCounts.set(hierarchy, content);
  return content;
}
