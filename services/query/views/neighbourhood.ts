import { HYDRA_NAMES } from '@libs/wordnet/relations';
import { compareText } from '@libs/wordnet/text';
import type { Link } from '@proto/lexicon/v1/model';
import type { GetNeighbourhoodResponse } from '@proto/query/v1/view';
import { incomingLinks, inverseName, type NodeLink, outgoingLinks } from '../graph/relations/links';
import { stepsOf } from '../graph/relations/named-steps';
import { neighbours, type Steps } from '../graph/relations/steps';
import { requireRelation } from '../graph/relations/requested';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { summaryOf } from './summaries';

export interface Extent {
  readonly id: number;
  readonly depth: number;
  /** The relations to follow; none for all. */
  readonly relations: readonly string[];
  readonly limit: number;
}

/** A synset's links in both directions and its ILI, each between two synsets. */
function synsetLinks(snapshot: Snapshot, ili: Steps, synset: number): NodeLink[] {
  const { log } = snapshot;
  const stored = [...outgoingLinks(snapshot, synset), ...incomingLinks(snapshot, synset)];
  return [
    ...stored.map(({ source, relation, target }) => ({
      source: log.synsetOf(source),
      relation,
      target: log.synsetOf(target),
    })),
    ...neighbours(snapshot, ili, synset).map((target) => ({
      source: synset,
      relation: 'ili',
      target,
    })),
  ];
}

/** Takes one from each list in turn, so that 400 hyponyms do not crowd out one antonym. */
function* inTurn(lists: readonly number[][]): Generator<number> {
  for (let at = 0; lists.length > 0; at++) {
    for (const list of lists) yield list[at];
    lists = lists.filter(({ length }) => length > at + 1);
  }
}

function storedName(snapshot: Snapshot, name: string): string {
  requireRelation(snapshot, name);
  const { relations } = snapshot.catalog;
  return (
    (relations.find(name) ?? relations.find(HYDRA_NAMES.get(name) ?? ''))?.relation.name ?? name
  );
}

export async function neighbourhoodOf(
  snapshot: Snapshot,
  { id, depth, relations, limit }: Extent,
  pacer: Pacer,
): Promise<GetNeighbourhoodResponse> {
  const followed = new Set(relations.map((name) => storedName(snapshot, name)));
  const follows = ({ relation }: NodeLink): boolean =>
    followed.size === 0 || followed.has(relation);
  const ili = await stepsOf(snapshot, 'ili', false, pacer);
  const shown = new Set([snapshot.requireSynset(id)]);
  const omitted = new Set<number>();
  const met = new Set<string>();

  for (let frontier = [...shown]; depth > 0 && frontier.length > 0; depth--) {
    const groups = new Map<string, number[]>();
    await pacer.each(frontier, (synset) => {
      for (const link of synsetLinks(snapshot, ili, synset)) {
        met.add(link.relation);
        if (!follows(link)) continue;
        const outgoing = link.source === synset;
        const key = `${synset} ${outgoing} ${link.relation}`;
        if (!groups.has(key)) groups.set(key, []);
        groups.get(key)?.push(outgoing ? link.target : link.source);
      }
    });
    const before = shown.size;
    for (const synset of inTurn([...groups.values()])) {
      if (!shown.has(synset)) (shown.size < limit ? shown : omitted).add(synset);
    }
    frontier = [...shown].slice(before);
  }

  const links = new Map<string, Link>();
  await pacer.each(shown, (synset) => {
    for (const link of synsetLinks(snapshot, ili, synset)) {
      if (link.source !== synset || !shown.has(link.target) || !follows(link)) continue;
      const [source, target] = [snapshot.idOf(link.source), snapshot.idOf(link.target)];
      const { relation } = link;
      const symmetric = relation === 'ili' || inverseName(snapshot, relation) === relation;
      if (symmetric && links.has(`${target} ${source} ${relation}`)) continue;
      links.set(`${source} ${target} ${relation}`, { source, relation, target, extra: '' });
    }
  });
  return {
    synsets: [...shown].map((node) => summaryOf(snapshot, node)),
    links: [...links.values()],
    relations: [...met].sort(compareText),
    omitted: omitted.size,
    revision: snapshot.revision,
  };
}
