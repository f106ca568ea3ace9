// Warnings on ILIs, and on the equivalents that they make.
import { excerpt } from '@libs/platform/files/input-file';
import { iliKey } from '@libs/wordnet/cili';
import { retiredIlis } from '@libs/wordnet/retired-names';
import { synsetLabel } from '../wording/labels';
import { warning } from '../wording/warnings';
import { holdersOf, ilisOf } from '../working-copy/equivalents';
import type { Effect, Finding } from './effect';
import { takenBy } from './values';

export async function* takenIlis({ copy, changes }: Effect): AsyncIterable<Finding> {
  for (const { id, before, after } of changes) {
    if (!after || iliKey(after.ili) === iliKey(before?.ili ?? '')) continue;
    const other = (await holdersOf(copy, after.ili, after.wordnet)).find((each) => each !== after);
    if (!other) continue;
    const values = { ili: excerpt(after.ili), ...takenBy(after, other) };
    yield [warning('ili_taken', values), [id, 'ili'], [id]];
  }
}

export async function* ilisRetired({ copy, changes }: Effect): AsyncIterable<Finding> {
  const inUse = new Set(changes.map(({ before }) => before && `${before.wordnet} ${before.ili}`));
  for (const { id, before, after } of changes) {
    if (!after) continue;
    const known = new Set(before && retiredIlis(before));
    for (const ili of retiredIlis(after)) {
      if (known.has(ili) || !inUse.has(`${after.wordnet} ${ili}`)) continue;
      const wordnets = new Set((await holdersOf(copy, ili)).map(({ wordnet }) => wordnet));
      wordnets.delete(after.wordnet);
      const values = { ili: excerpt(ili), kept: excerpt(after.ili), synset: synsetLabel(after) };
      yield [
        warning('ili_retired', { ...values, wordnets: [...wordnets].join(', ') }),
        [id, 'retiredNames'],
      ];
    }
  }
}

export async function* equivalentsCutOff({ copy, changes }: Effect): AsyncIterable<Finding> {
  if (copy.catalog.editions.length < 2) return;
  const seen = new Set<string>();
  for (const { id, before, after } of changes) {
    if (!before) continue;
    const kept = new Set(after && ilisOf(after).map(iliKey));
    for (const ili of ilisOf(before)) {
      const name = `${before.wordnet} ${iliKey(ili)}`;
      if (kept.has(iliKey(ili)) || seen.has(name)) continue;
      seen.add(name);
      const holders = await holdersOf(copy, ili);
      if (holders.some(({ wordnet }) => wordnet === before.wordnet)) continue;
      for (const other of holders) {
        const values = { ili: excerpt(ili), wordnet: other.wordnet, ...takenBy(before, other) };
        const field = ili === before.ili ? 'ili' : 'retiredNames';
        yield [warning('equivalent_cut_off', values), [id, field], [id]];
      }
    }
  }
}
