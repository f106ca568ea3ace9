// How much of a list of concepts a wordnet covers.
import { iliKey } from '@libs/wordnet/cili';
import type { Concepts, GetConceptCoverageResponse } from '@proto/query/v1/statistics';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';

/** So many ids fit an address that any proxy passes on. */
const MOST_IN_PART = 500;
/** The longest id, and its separator. */
const ID_LENGTH = 11;
const UNKNOWN_EXAMPLES = 10;

/** Two concepts may lead to one synset, if it has retired the ILI of one. */
function conceptsOf(ids: readonly number[], maxFormulaLength: number): Concepts {
  const size = Math.max(1, Math.min(MOST_IN_PART, Math.floor(maxFormulaLength / ID_LENGTH)));
  const distinct = [...new Set(ids)];
  const parts = Array.from({ length: Math.ceil(distinct.length / size) }, (_, at) => {
    const part = distinct.slice(at * size, (at + 1) * size);
    return { count: part.length, formula: part.join('|') };
  });
  return { count: ids.length, parts };
}

export async function measureConcepts(
  snapshot: Snapshot,
  wordnet: string,
  ilis: Iterable<string>,
  maxFormulaLength: number,
  pacer: Pacer,
): Promise<GetConceptCoverageResponse> {
  // A synset that goes by an ILI comes before one that has retired it.
  const indexes = [await snapshot.index('ili', pacer), await snapshot.index('retiredIli', pacer)];
  const preferred = [wordnet, ...snapshot.catalog.wordnets.keys()];
  const rank = (synset: number): number => preferred.indexOf(snapshot.wordnetOf(synset));
  const keys = new Set<string>();
  const [covered, missing, unknown]: [number[], number[], string[]] = [[], [], []];
  await pacer.each(ilis, (ili) => {
    const key = iliKey(ili);
    if (keys.has(key)) return;
    keys.add(key);
    const holders = indexes.flatMap((index) => snapshot.lookUp(index, key));
    const synset = holders.sort((a, b) => rank(a) - rank(b)).at(0);
    if (synset === undefined) unknown.push(ili);
    else (rank(synset) === 0 ? covered : missing).push(snapshot.idOf(synset));
  });
  return {
    total: keys.size,
    covered: conceptsOf(covered, maxFormulaLength),
    missing: conceptsOf(missing, maxFormulaLength),
    unknownCount: unknown.length,
    unknownExamples: unknown.slice(0, UNKNOWN_EXAMPLES),
    revision: snapshot.revision,
  };
}
