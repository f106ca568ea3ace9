import { nearestName } from '@libs/mlwn/formula-error';
import { HydraError } from '@libs/platform/errors';
import { Sort } from '@proto/lexicon/v1/model';
import type { CompareRequest, Comparison } from '@proto/query/v1/wordnet';
import type { Engine } from '../engine';
import type { CorpusCounts } from '../feeds/tag-counts';
import { type Batch, findAll } from './batch';
import type { Hierarchy } from './hierarchy';
import { informationOf, ownInformationOf } from './information';
import { Lenders } from './lenders';
import { Similarity } from './similarity';

const BY_SHAPE = ['path', 'wup', 'lch'] as const;
const BY_CONTENT = ['res', 'lin', 'jcn'] as const;
const MEASURES = [...BY_SHAPE, ...BY_CONTENT, 'distance', 'shortestPath', 'lowestCommon'];

function wantedOf(measures: readonly string[]): Set<string> {
  const wanted = measures.map((name) =>
    name.replace(/_(.)/g, (_, next: string) => next.toUpperCase()),
  );
  const unknown = wanted.find((name) => !MEASURES.includes(name));
  if (unknown === undefined) return new Set(wanted.length > 0 ? wanted : MEASURES);
  const meant = nearestName(unknown, MEASURES);
  const hint = meant ? `Did you mean ${meant}?` : `There are: ${MEASURES.join(', ')}.`;
  throw new HydraError('invalid_argument', `There is no measure "${unknown}". ${hint}`);
}

function pairCount({ a, b }: CompareRequest): number {
  if (a.length === b.length || b.length === 1) return a.length;
  if (a.length === 1) return b.length;
  throw new HydraError(
    'invalid_argument',
    `The list a has ${a.length} synsets, and b has ${b.length}. Give as many in each, or one in either.`,
  );
}

/** A corpus may be bound to another wordnet than the hierarchy's, and then counts for the equivalents. */
async function corpusInformation(
  { snapshot, pacer }: Batch,
  hierarchy: Hierarchy,
  lenders: Lenders,
  { ids, counts }: CorpusCounts,
): Promise<Float64Array> {
  const byRecord = new Float64Array(hierarchy.size);
  await pacer.each(ids.entries(), ([at, id]) => {
    const node = snapshot.nodeOf(id);
    const synset = snapshot.sortOf(node) === Sort.SYNSET ? node : 0;
    const counted = synset && lenders.counterpart(synset, hierarchy.wordnet);
    if (counted) byRecord[hierarchy.recordOf(counted)] += counts[at];
  });
  return informationOf(hierarchy, (record) => byRecord[record], pacer);
}

export async function compare(
  batch: Batch,
  engine: Pick<Engine, 'corpusCounts'>,
  request: CompareRequest,
): Promise<Comparison[]> {
  const { snapshot, names, pacer } = batch;
  const wanted = wantedOf(request.measures);
  const [byShape, byContent] = [
    BY_SHAPE.filter((name) => wanted.has(name)),
    BY_CONTENT.filter((name) => wanted.has(name)),
  ];
  const count = pairCount(request);
  const counts = request.corpus ? await engine.corpusCounts(request.corpus) : undefined;
  const [firsts, seconds] = [await findAll(batch, request.a), await findAll(batch, request.b)];
  const lenders = await Lenders.open(snapshot, firsts.concat(seconds), request.linksOf, pacer);
  const tools = new Map<Hierarchy, { similarity: Similarity; content?: Float64Array }>();
  for (const hierarchy of lenders.hierarchies) {
    const content =
      byContent.length === 0
        ? undefined
        : await (counts
            ? corpusInformation(batch, hierarchy, lenders, counts)
            : ownInformationOf(hierarchy));
    tools.set(hierarchy, { similarity: new Similarity(hierarchy), content });
  }

  function measure(hierarchy: Hierarchy, a: number, b: number): Comparison | undefined {
    const { wordnet } = hierarchy;
    const [lentA, lentB] = [lenders.counterpart(a, wordnet), lenders.counterpart(b, wordnet)];
    if (lentA === 0 || lentB === 0) return undefined;
    const { similarity, content } = tools.get(hierarchy)!;
    similarity.of(hierarchy.recordOf(lentA), hierarchy.recordOf(lentB));
    const result: Comparison = { shortestPath: [], lowestCommon: [] };
    for (const name of byShape) result[name] = similarity[name]();
    if (content) for (const name of byContent) result[name] = similarity[name](content);
    if (lentA !== a) result.borrowedFrom = wordnet;
    const nameOf = (record: number): string => {
      const lent = hierarchy.nodeOf(record);
      return names.nameOf(lent === lentA ? a : lent === lentB ? b : lenders.shown(lent, a));
    };
    const way =
      wanted.has('distance') || wanted.has('shortestPath') ? similarity.shortestPath() : undefined;
    if (way && wanted.has('distance')) result.distance = way.records.length - 1;
    if (way && wanted.has('shortestPath')) {
      [result.shortestPath, result.summit] = [way.records.map(nameOf), way.summit];
    }
    if (wanted.has('lowestCommon'))
      result.lowestCommon = similarity.lowestCommon().map(nameOf).sort();
    return result;
  }

  const failed = (error: string): Comparison => ({ shortestPath: [], lowestCommon: [], error });
  function apart(a: number, b: number): Comparison {
    const { wordnet } = lenders.hierarchyOf(a);
    const stray = names.nameOf(lenders.counterpart(a, wordnet) === 0 ? a : b);
    return failed(`${stray} has no equivalent in ${wordnet}, whose links are followed.`);
  }

  return pacer.map(new Array<undefined>(count).keys(), (at) => {
    const [atA, atB] = [at % firsts.length, at % seconds.length];
    const [a, b] = [firsts[atA], seconds[atB]];
    if (a === 0 || b === 0) return failed(names.unknown(a === 0 ? request.a[atA] : request.b[atB]));
    return (
      measure(lenders.hierarchyOf(a), a, b) ?? measure(lenders.hierarchyOf(b), a, b) ?? apart(a, b)
    );
  });
}
