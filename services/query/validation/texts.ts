// Checks of words, definitions and ILIs.
import { iliDefinitionIn, proposesIli } from '@libs/wordnet/ili-proposal';
import type { IndexName } from '../graph/indexes/indexes';
import { definitionsOf, extraOf, iliOf, senseNumberOf } from '../graph/records/fields';
import type { Snapshot } from '../graph/snapshot';
import { textOf } from '../views/summaries';
import { type Check, eachSynset, excerpt, type Fault, label, labels } from './check';

/** Groups nodes by a key, each group by id, and keeps the groups of two or more. */
function repeats(snapshot: Snapshot, nodes: number[], keyOf: (node: number) => string): number[][] {
  const groups = new Map<string, number[]>();
  for (const node of nodes) {
    const key = keyOf(node);
    if (key && !groups.get(key)?.push(node)) groups.set(key, [node]);
  }
  return [...groups.values()]
    .filter(({ length }) => length > 1)
    .map((group) => group.sort((a, b) => snapshot.idOf(a) - snapshot.idOf(b)));
}

/** Finds the objects of one wordnet that share a value of an index, and a further key if not empty. */
function sharing(
  name: IndexName,
  keyOf: (snapshot: Snapshot, node: number, value: string) => string,
  explain: (snapshot: Snapshot, nodes: number[], value: string) => string,
): Check['find'] {
  return async ({ snapshot, pacer }) => {
    const index = await snapshot.index(name, pacer);
    const faults: Fault[] = [];
    await pacer.ranges(index.values.length, (start, end) => {
      for (let code = start; code < end; code++) {
        if (index.entryCount.items[code] < 2) continue;
        const value = index.values.at(code);
        const groups = repeats(snapshot, snapshot.filedUnder(index, code), (node) => {
          const key = keyOf(snapshot, node, value);
          return key && `${snapshot.wordnetOf(node)} ${key}`;
        });
        for (const nodes of groups) {
          faults.push({ nodes, message: () => explain(snapshot, nodes, value) });
        }
      }
    });
    return faults;
  };
}

export const repeatedIlis = sharing(
  'ili',
  (_snapshot, _node, ili) => ili,
  (snapshot, nodes) =>
    `${labels(snapshot, nodes)} have the same ILI, ${iliOf(snapshot.log, nodes[0])}.`,
);

export const repeatedDefinitions = sharing(
  'definition',
  (_snapshot, _node, definition) => definition.trim(),
  (snapshot, nodes, definition) =>
    `${labels(snapshot, nodes)} have the same definition, ${excerpt(definition)}.`,
);

export const repeatedSenseNumbers = sharing(
  'word',
  (snapshot, literal) => {
    const sense = senseNumberOf(snapshot.log, literal);
    return sense && `${snapshot.posOf(literal)} ${sense}\n${textOf(snapshot, literal)}`;
  },
  (snapshot, nodes) => {
    const synsets = nodes.map((literal) => snapshot.log.synsetOf(literal));
    return `${label(snapshot, nodes[0])} is in each of ${labels(snapshot, synsets)}.`;
  },
);

export const undefinedProposals = eachSynset((snapshot, synset, report) => {
  const [ili, extra] = [iliOf(snapshot.log, synset), extraOf(snapshot.log, synset)];
  if (!proposesIli({ ili, extra }) || iliDefinitionIn(extra)) return;
  report(
    [synset],
    () => `${label(snapshot, synset)} proposes a new ILI, but has no ILI definition.`,
  );
});

export const needlessIliDefinitions = eachSynset((snapshot, synset, report) => {
  const extra = extraOf(snapshot.log, synset);
  if (!iliDefinitionIn(extra)) return;
  const ili = iliOf(snapshot.log, synset);
  if (ili === '' || proposesIli({ ili, extra })) return;
  report(
    [synset],
    () => `${label(snapshot, synset)} has an ILI definition, which ${ili} does not need.`,
  );
});

export const blankDefinitions = eachSynset((snapshot, synset, report) => {
  if (definitionsOf(snapshot.log, synset).every((text) => text.trim())) return;
  report([synset], () => `${label(snapshot, synset)} has a blank definition.`);
});
