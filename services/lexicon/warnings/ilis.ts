// Warnings on ILIs, and on the equivalents that they make.
import { excerpt } from '@libs/platform/files/input-file';
import { iliKey } from '@libs/wordnet/cili';
import type { Synset } from '@proto/lexicon/v1/model';
import { warning } from '../wording/warnings';
import { holdersOf } from '../working-copy/equivalents';
import type { Effect, Finding } from './effect';
import { takenBy } from './values';

function sameIli(a?: Synset, b?: Synset): boolean {
  return a?.ili === b?.ili || iliKey(a?.ili ?? '') === iliKey(b?.ili ?? '');
}

export async function* takenIlis({ copy, changes }: Effect): AsyncIterable<Finding> {
  for (const { id, before, after } of changes) {
    if (!after || sameIli(before, after)) continue;
    const other = (await holdersOf(copy, after.ili, after.wordnet)).find((each) => each !== after);
    if (!other) continue;
    const values = { ili: excerpt(after.ili), ...takenBy(after, other) };
    yield [warning('ili_taken', values), [id, 'ili'], [id]];
  }
}

export async function* equivalentsCutOff({ copy, changes }: Effect): AsyncIterable<Finding> {
  if (copy.catalog.editions.length < 2) return;
  const seen = new Set<string>();
  for (const { id, before, after } of changes) {
    if (!before || sameIli(before, after)) continue;
    const name = `${before.wordnet} ${iliKey(before.ili)}`;
    if (seen.has(name)) continue;
    seen.add(name);
    const holders = await holdersOf(copy, before.ili);
    if (holders.some(({ wordnet }) => wordnet === before.wordnet)) continue;
    for (const other of holders) {
      const values = { ili: excerpt(before.ili), wordnet: other.wordnet };
      yield [
        warning('equivalent_cut_off', { ...values, ...takenBy(before, other) }),
        [id, 'ili'],
        [id],
      ];
    }
  }
}
