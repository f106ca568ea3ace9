// Checks of single links.
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import { isOwnInverse } from '@libs/wordnet/relations';
import { Sort } from '@proto/lexicon/v1/model';
import { hasDanglingLinks } from '../graph/records/fields';
import { incomingLinks, type NodeLink, outgoingLinks } from '../graph/relations/links';
import type { Snapshot } from '../graph/snapshot';
import { type Check, eachSynset, excerpt, label } from './check';

function faultyLinks(
  faulty: (snapshot: Snapshot, link: NodeLink) => boolean,
  explain: (source: string, target: string, link: NodeLink, snapshot: Snapshot) => string,
): Check['find'] {
  return eachSynset((snapshot, synset, report) => {
    for (const link of outgoingLinks(snapshot, synset)) {
      if (!faulty(snapshot, link)) continue;
      const { source, target } = link;
      report(source === target ? [source] : [source, target], () =>
        explain(label(snapshot, source), label(snapshot, target), link, snapshot),
      );
    }
  });
}

export const linksToItself = faultyLinks(
  (_snapshot, { source, target }) => source === target,
  (source, _target, { relation }) => `${source} has a link "${relation}" to itself.`,
);

export const linksNotAllowed = faultyLinks(
  (snapshot, { source, relation, target }) =>
    !snapshot.catalog.relations
      .find(relation)
      ?.relation.ends.some(
        (ends) =>
          ends.source === snapshot.sortOf(source) && ends.target === snapshot.sortOf(target),
      ),
  (source, target, link, snapshot) => {
    const [from, to] = [link.source, link.target].map((end) =>
      Sort[snapshot.sortOf(end)].toLowerCase(),
    );
    return `${source} has the ${link.relation} ${target}, which may not lead from a ${from} to a ${to}.`;
  },
);

export const missingReverses = faultyLinks(
  (snapshot, { source, relation, target }) => {
    const found = snapshot.catalog.relations.find(relation);
    if (!found || !isOwnInverse(found.relation)) return false;
    return !outgoingLinks(snapshot, snapshot.log.synsetOf(target)).some(
      (back) => back.source === target && back.target === source && back.relation === relation,
    );
  },
  (source, target, { relation }) =>
    `${source} has a link "${relation}" to ${target}, but none leads back.`,
);

export const hypernymsOfOtherPos = faultyLinks(
  (snapshot, { source, relation, target }) =>
    relation === 'hypernym' && snapshot.posOf(source) !== snapshot.posOf(target),
  (source, target, link, snapshot) => {
    const [own, other] = [link.source, link.target]
      .map((end) => snapshot.posOf(end))
      .map((pos) => PARTS_OF_SPEECH.get(pos) ?? `"${pos}"`);
    return `${source} (${own}) has the hypernym ${target} (${other}).`;
  },
);

export const danglingLinks = eachSynset((snapshot, synset, report) => {
  if (!hasDanglingLinks(snapshot.log, synset)) return;
  for (const { source, relation, target } of snapshot.log.decode(synset).danglingLinks) {
    const node = snapshot.nodeOf(source) || synset;
    report(
      [node],
      () =>
        `${label(snapshot, node)} has a link "${relation}" to ${excerpt(target)}, which does not exist.`,
    );
  }
});

export const unlinkedSynsets = eachSynset((snapshot, synset, report) => {
  if (outgoingLinks(snapshot, synset).length > 0) return;
  if (incomingLinks(snapshot, synset).length > 0) return;
  report([synset], () => `${label(snapshot, synset)} has no link to or from anything.`);
});
