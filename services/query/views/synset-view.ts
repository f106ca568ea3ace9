import { isOwnInverse } from '@libs/wordnet/relations';
import { iliKey } from '@libs/wordnet/cili';
import { compareText, fold } from '@libs/wordnet/text';
import type { GetSynsetViewResponse, LinkView } from '@proto/query/v1/view';
import { iliOf } from '../graph/records/fields';
import { incomingLinks, inverseName, type NodeLink, outgoingLinks } from '../graph/relations/links';
import { stepsOf } from '../graph/relations/named-steps';
import { neighbours } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { hitOf, summaryOf } from './summaries';

function keyOf(from: number, relation: string, to: number): string {
  return `${from} ${to} ${relation}`;
}

async function linkViews(snapshot: Snapshot, synset: number, pacer: Pacer): Promise<LinkView[]> {
  const { relations } = snapshot.catalog.relations;
  const views = new Map<string, { view: LinkView; rank: number; from: number; word: string }>();

  function add({ source, relation, target }: NodeLink, incoming: boolean): void {
    const [from, to] = incoming ? [target, source] : [source, target];
    const name = incoming ? inverseName(snapshot, relation) : relation;
    const reverse = views.get(keyOf(from, name, to));
    if (reverse) {
      reverse.view.mutual = true;
      reverse.view.lacksReverse = false;
      return;
    }
    const link = {
      source: snapshot.idOf(source),
      relation,
      target: snapshot.idOf(target),
      extra: '',
    };
    const other = hitOf(snapshot, to);
    const row = relations.findIndex((each) => each.name === relation);
    const lacksReverse = row >= 0 && isOwnInverse(relations[row]);
    const seen = { from: snapshot.idOf(from), relation: name, other };
    views.set(keyOf(from, name, to), {
      view: { ...seen, link, incoming, mutual: false, lacksReverse },
      rank: 2 * (row < 0 ? relations.length : row) + Number(name !== relation),
      from,
      word: fold(other.text || (other.synset?.literals[0]?.word ?? '')),
    });
  }

  await pacer.each(outgoingLinks(snapshot, synset), (link) => add(link, false));
  await pacer.each(incomingLinks(snapshot, synset), (link) => add(link, true));
  return [...views.values()]
    .sort((a, b) => a.rank - b.rank || a.from - b.from || compareText(a.word, b.word))
    .map(({ view }) => view);
}

/** The synset that an object is or belongs to, with all that it is joined to. */
export async function synsetView(
  snapshot: Snapshot,
  id: number,
  pacer: Pacer,
): Promise<GetSynsetViewResponse> {
  const synset = snapshot.requireSynset(id);
  const equivalents = neighbours(snapshot, await stepsOf(snapshot, 'ili', false, pacer), synset);
  // Those that share its own ILI come before those that a retired one joins.
  const iliAt = (node: number): string => iliKey(iliOf(snapshot.log, node));
  const rank = (node: number): number => Number(iliAt(node) !== iliAt(synset));
  equivalents.sort((a, b) => rank(a) - rank(b));
  return {
    synset: snapshot.log.decode(synset),
    language: snapshot.languageOf(synset),
    links: await linkViews(snapshot, synset, pacer),
    equivalents: equivalents.map((node) => summaryOf(snapshot, node)),
    revision: snapshot.revision,
  };
}
