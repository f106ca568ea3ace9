// What the history says of an object that someone has taken out of a synset, or deleted with it.
import type { HttpClient } from '@libs/platform/http/client';
import { findPart } from '@libs/wordnet/synset/parts';
import { type Commit, SenseChangeKind, type SynsetChange } from '@proto/lexicon/v1/commit';
import type { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import type { Hit } from '@proto/query/v1/summary';
import type { ViewServiceDefinition } from '@proto/query/v1/view';
import { summariesOf } from './summaries';

/** A removal that a draft meets is recent, so the search for it is short. */
const MOST_PAGES = 4;
const MOST_MERGES = 5;

export interface Clients {
  readonly history: HttpClient<HistoryServiceDefinition>;
  readonly views: HttpClient<ViewServiceDefinition>;
}

export interface Removal {
  readonly commit: Commit;
  /** The store's latest revision. */
  readonly minRevision: number;
}

/** The last commit that took the object from the synset. A replaced wordnet leaves none. */
export async function removalOf(
  { history }: Clients,
  synset: number,
  id: number,
): Promise<Removal | undefined> {
  const removes = ({ before, after }: SynsetChange): boolean =>
    before?.id === synset && !!findPart(before, id) && !(after && findPart(after, id));
  for (let page = 0, before = 0; page < MOST_PAGES; page++) {
    const { commits, more } = await history.getHistory({ synset, before });
    const found = commits.find(({ changes }) => changes.some(removes));
    if (found) {
      const request = { after: found.revision - 1, pageSize: 1, omitChanges: true };
      const whole = await history.listCommits(request);
      return { commit: whole.commits[0], minRevision: whole.revision };
    }
    if (!more) break;
    before = commits[commits.length - 1].revision;
  }
  return undefined;
}

/** The synset or literal that one was merged into, if that is how it went. */
export async function survivorOf(
  clients: Clients,
  synset: number,
  id: number,
): Promise<Hit | undefined> {
  for (let merges = 0; merges < MOST_MERGES; merges++) {
    const removal = await removalOf(clients, synset, id);
    const move = removal?.commit.senseChanges.find(
      (each) => each.kind === SenseChangeKind.MOVED && (each.literal || each.synset) === id,
    );
    if (!removal || !move) break;
    [synset, id] = [move.toSynset, move.toLiteral || move.toSynset];
    const { minRevision } = removal;
    const survivor = (await summariesOf(clients.views, [id], { minRevision })).get(id);
    if (survivor) return survivor;
  }
  return undefined;
}
