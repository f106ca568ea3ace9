import { HydraError } from '@libs/platform/errors';
import type { Init } from '@libs/platform/rpc/definition';
import { Sort } from '@proto/lexicon/v1/model';
import type {
  GetHypernymPathsRequest,
  GetRelatedRequest,
  HypernymPaths,
  RelatedSynsets,
} from '@proto/query/v1/wordnet';
import { pathSteps } from '../graph/relations/named-steps';
import { requirePath } from '../graph/relations/requested';
import { neighbours } from '../graph/relations/steps';
import { type Batch, eachSynset, findAll } from './batch';
import type { Hierarchy } from './hierarchy';
import { Lenders } from './lenders';

/** The number of paths can double with each level. WordNet 3.0 has 12 at most. */
const MOST_PATHS = 100;

export async function relatedTo(
  batch: Batch,
  { synsets, relation, linksOf }: GetRelatedRequest,
): Promise<Init<RelatedSynsets>[]> {
  const { snapshot, names, pacer } = batch;
  if (!relation) throw new HydraError('invalid_argument', 'Give a relation, such as hyponym.');
  const path = requirePath(snapshot, relation);
  const steps = await pathSteps(snapshot, path, pacer);
  const found = await findAll(batch, synsets);
  const lenders = await Lenders.open(snapshot, found, linksOf, pacer);
  const next = (synset: number): number[] =>
    neighbours(snapshot, steps, synset).filter((node) => snapshot.sortOf(node) === Sort.SYNSET);

  async function reachedFrom(start: number): Promise<Set<number>> {
    const reached = new Set([...(path.steps === '*' ? [start] : []), ...next(start)]);
    if (path.steps !== '1')
      await pacer.each(reached, (at) => next(at).map((to) => reached.add(to)));
    return reached;
  }

  async function related(synset: number): Promise<Init<RelatedSynsets>> {
    const { wordnet } = lenders.hierarchyOf(synset);
    // What a borrower has of a relation, such as its words' antonyms, beats what it could borrow.
    const own = !linksOf && next(synset).length > 0;
    const start = (own ? 0 : lenders.counterpart(synset, wordnet)) || (linksOf ? 0 : synset);
    const borrowed = start !== synset;
    const reached = start === 0 ? [] : await reachedFrom(start);
    return {
      synsets: await pacer.map(reached, (each) =>
        names.nameOf(borrowed ? lenders.shown(each, synset) : each),
      ),
      borrowedFrom: borrowed ? wordnet : undefined,
    };
  }

  const results: Init<RelatedSynsets>[] = [];
  for (const [at, synset] of found.entries()) {
    if (pacer.due) await pacer.pause();
    results.push(synset === 0 ? { error: names.unknown(synsets[at]) } : await related(synset));
  }
  return results;
}

/** Paths from a top down to a synset, up to one more than are listed. */
function pathsTo(hierarchy: Hierarchy, record: number): number[][] {
  const paths: number[][] = [];
  const way: number[] = [];
  const stack = [{ record, level: 0 }];
  for (let at = stack.pop(); at && paths.length <= MOST_PATHS; at = stack.pop()) {
    way.length = at.level;
    way.push(at.record);
    const parents = hierarchy.parentsOf(at.record);
    if (parents.length === 0) paths.push(way.toReversed());
    for (const parent of parents.toReversed()) stack.push({ record: parent, level: at.level + 1 });
  }
  return paths;
}

export async function hypernymPaths(
  batch: Batch,
  { synsets, linksOf }: GetHypernymPathsRequest,
): Promise<Init<HypernymPaths>[]> {
  const { snapshot, names, pacer } = batch;
  const lenders = await Lenders.open(snapshot, await findAll(batch, synsets), linksOf, pacer);
  return eachSynset(batch, synsets, (synset): Init<HypernymPaths> => {
    const hierarchy = lenders.hierarchyOf(synset);
    const start = lenders.counterpart(synset, hierarchy.wordnet);
    if (start === 0) return { paths: [{ synsets: [names.nameOf(synset)] }] };
    const record = hierarchy.recordOf(start);
    const nameOf = (each: number): string =>
      names.nameOf(each === record ? synset : lenders.shown(hierarchy.nodeOf(each), synset));
    const paths = pathsTo(hierarchy, record);
    return {
      paths: paths.slice(0, MOST_PATHS).map((path) => ({ synsets: path.map(nameOf) })),
      minDepth: hierarchy.minDepth[record],
      maxDepth: hierarchy.maxDepth[record],
      truncated: paths.length > MOST_PATHS || undefined,
      borrowedFrom: start === synset ? undefined : hierarchy.wordnet,
    };
  });
}
