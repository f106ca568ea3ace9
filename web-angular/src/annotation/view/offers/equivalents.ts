import { canonicalIli } from '@libs/wordnet/ili';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { api } from '../../../core/api';
import { withDeadline } from '../../clients';

/** Keeps a formula, and the page of its results, within the default limits. */
const ILIS_AT_ONCE = 50;
const PAGE_SIZE = 1_000;

const queries = api(QueryServiceDefinition);

/**
 * Many wordnets have no definitions, and then a word's senses look alike. This finds for each such
 * synset, by its id, an equivalent that has one: an English one if it can.
 */
export async function definedEquivalents(
  synsets: readonly SynsetSummary[],
): Promise<Map<number, SynsetSummary>> {
  const bare = synsets.filter(({ definition, ili }) => !definition && /^[\w.-]{3,}$/.test(ili));
  const pages = Array.from({ length: Math.ceil(bare.length / ILIS_AT_ONCE) }, (_, page) => {
    const some = bare.slice(page * ILIS_AT_ONCE, (page + 1) * ILIS_AT_ONCE);
    const formula = some.map(({ ili }) => `ili('${ili}')`).join(' | ');
    return queries.evaluate({ formula, pageSize: PAGE_SIZE }, withDeadline());
  });
  const byIli = new Map<string, SynsetSummary>();
  // The senses can be chosen without their equivalents.
  for (const { hits } of await Promise.all(pages).catch(() => [])) {
    for (const { synset } of hits) {
      const ili = canonicalIli(synset?.ili ?? '');
      if (synset?.definition && byIli.get(ili)?.language !== 'en') byIli.set(ili, synset);
    }
  }
  return new Map(
    bare.flatMap(({ id, ili }) => {
      const equivalent = byIli.get(canonicalIli(ili));
      return equivalent ? [[id, equivalent]] : [];
    }),
  );
}
