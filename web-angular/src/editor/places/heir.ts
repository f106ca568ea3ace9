// Finds what stands for a synset that is gone, from the commit that took it away.
import { quote } from '@libs/mlwn/formula';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../core/api';

/** Enough to get past the imports of a wordnet since, which are in each of its synsets' histories. */
const COMMITS_READ = 5;

const history = api(HistoryServiceDefinition);
const queries = api(QueryServiceDefinition);
const views = api(ViewServiceDefinition);

/**
 * The id of a synset that a pane of `wordnet` can go by instead. Another wordnet's pane goes by its
 * own equivalent. Where the synset's making was taken back, any pane goes by what it was made from.
 */
export async function heirOf(
  id: number,
  wordnet: string,
  signal: AbortSignal,
): Promise<number | undefined> {
  const { commits } = await history.getHistory({ synset: id, pageSize: COMMITS_READ }, { signal });
  const last = commits.find(({ changes }) => changes.at(0)?.id === id);
  const { before: gone, after } = last?.changes[0] ?? {};
  if (!last || !gone || after) return undefined;

  async function sharingIli(where: string): Promise<number | undefined> {
    if (!gone?.ili) return undefined;
    const formula = `ili(${quote(gone.ili)}) & ${where}`;
    return (await queries.evaluate({ formula, pageSize: 1 }, { signal })).hits.at(0)?.id;
  }

  if (wordnet && wordnet !== gone.wordnet) {
    const equivalent = await sharingIli(`wordnet(${quote(wordnet)})`);
    if (equivalent) return equivalent;
  }
  if (!last.reverts) return undefined;
  const literals = gone.literals.slice(0, 1).map((literal) => literal.id);
  // A clone's original may have been given its ILI for the clone, and have lost it again.
  const originals = last.changes.filter(({ before }) => gone.ili && before?.ili === gone.ili);
  const ids = [...literals, ...originals.map((change) => change.id)];
  const { hits } = await views.getSummaries({ ids }, { signal });
  return hits.at(0)?.synset?.id ?? sharingIli(`!wordnet(${quote(gone.wordnet)})`);
}
