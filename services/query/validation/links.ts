// Checks of single links.
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import { isOwnInverse } from '@libs/wordnet/relations';
import { Sort } from '@proto/lexicon/v1/model';
import { hasDanglingLinks } from '../graph/records/fields';
import { incomingLinks, type NodeLink, someLink } from '../graph/relations/links';
import type { Snapshot } from '../graph/snapshot';
import { type Check, eachSynset, excerpt, type Fault, label } from './check';

type LinkTest = (source: number, target: number) => boolean;

/** `testOf` gives no test for a relation whose links are never at fault. */
function faultyLinks(
  testOf: (snapshot: Snapshot, relation: string) => LinkTest | undefined,
  explain: (source: string, target: string, link: NodeLink, snapshot: Snapshot) => string,
): Check['find'] {
  return async ({ snapshot, synsets, pacer }) => {
    const { names } = snapshot.log.links.relations;
    const tests = names.map((relation) => testOf(snapshot, relation));
    const faults: Fault[] = [];
    function report(link: NodeLink): void {
      const { source, target } = link;
      faults.push({
        nodes: source === target ? [source] : [source, target],
        message: () => explain(label(snapshot, source), label(snapshot, target), link, snapshot),
      });
    }
    function visit(source: number, code: number, target: number): boolean {
      if (tests[code]?.(source, target)) report({ source, relation: names[code], target });
      return false;
    }
    await pacer.ranges(synsets.length, (start, end) => {
      for (let at = start; at < end; at++) someLink(snapshot, synsets[at], visit);
    });
    return faults;
  };
}

export const linksToItself = faultyLinks(
  () => (source, target) => source === target,
  (source, _target, { relation }) => `${source} has a link "${relation}" to itself.`,
);

export const linksNotAllowed = faultyLinks(
  (snapshot, relation) => {
    const ends = snapshot.catalog.relations.find(relation)?.relation.ends ?? [];
    return (source, target) => {
      const [from, to] = [snapshot.sortOf(source), snapshot.sortOf(target)];
      return !ends.some((each) => each.source === from && each.target === to);
    };
  },
  (source, target, link, snapshot) => {
    const [from, to] = [link.source, link.target].map((end) =>
      Sort[snapshot.sortOf(end)].toLowerCase(),
    );
    return `${source} has the ${link.relation} ${target}, which may not lead from a ${from} to a ${to}.`;
  },
);

export const missingReverses = faultyLinks(
  (snapshot, relation) => {
    const found = snapshot.catalog.relations.find(relation);
    if (!found || !isOwnInverse(found.relation)) return undefined;
    const own = snapshot.log.links.relations.find(relation);
    return (source, target) =>
      !someLink(
        snapshot,
        snapshot.log.synsetOf(target),
        (from, code, to) => from === target && to === source && code === own,
      );
  },
  (source, target, { relation }) =>
    `${source} has a link "${relation}" to ${target}, but none leads back.`,
);

export const hypernymsOfOtherPos = faultyLinks(
  (snapshot, relation) =>
    relation === 'hypernym'
      ? (source, target) => snapshot.posOf(source) !== snapshot.posOf(target)
      : undefined,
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
  if (someLink(snapshot, synset, () => true)) return;
  if (incomingLinks(snapshot, synset).length > 0) return;
  report([synset], () => `${label(snapshot, synset)} has no link to or from anything.`);
});
