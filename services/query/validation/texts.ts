// Checks of words, definitions and ILIs.
import { iliKey } from '@libs/wordnet/cili';
import { canonicalIli } from '@libs/wordnet/ili';
import { iliDefinitionIn, proposesIli } from '@libs/wordnet/ili-proposal';
import { IntList } from '../graph/collections/int-list';
import { INDEXES, type IndexName } from '../graph/indexes/indexes';
import { definitionsOf, extraOf, iliOf, senseNumberOf } from '../graph/records/fields';
import type { RecordLog } from '../graph/records/record-log';
import {
  definitionHashes,
  iliInitial,
  mayLackDefinition,
  senseHashes,
  textHash,
} from '../graph/records/skimming';
import type { Snapshot } from '../graph/snapshot';
import { textOf } from '../views/summaries';
import { type Check, eachSynset, excerpt, type Fault, label, labels, type Scope } from './check';

/** Goes through a synset's objects, each with a hash that is equal wherever their keys are. */
type Hashing = (
  log: RecordLog,
  synset: number,
  visit: (hash: number, node?: number) => void,
) => void;

/** The objects that share a hash within a wordnet, and a few others. */
async function suspects(
  { snapshot, synsets, pacer }: Scope,
  hashing: Hashing,
): Promise<Set<number>> {
  const { log } = snapshot;
  const [hashes, nodes] = [new IntList(), new IntList()];
  let synset = 0;
  function keep(hash: number, node = synset): void {
    hashes.push(Math.imul(hash + log.wordnet.items[log.record.items[node]], 0x9e3779b1));
    nodes.push(node);
  }
  await pacer.ranges(synsets.length, (start, end) => {
    for (let at = start; at < end; at++) hashing(log, (synset = synsets[at]), keep);
  });
  // Some sixteen counts to a hash.
  const shift = Math.max(4, Math.clz32(hashes.length) - 4);
  const counts = new Uint8ClampedArray(2 ** (32 - shift));
  const found = new Set<number>();
  await pacer.ranges(hashes.length, (start, end) => {
    for (let at = start; at < end; at++) counts[hashes.items[at] >>> shift]++;
  });
  await pacer.ranges(hashes.length, (start, end) => {
    for (let at = start; at < end; at++) {
      if (counts[hashes.items[at] >>> shift] > 1) found.add(nodes.items[at]);
    }
  });
  return found;
}

/** Finds the objects of one wordnet that share a value of an index, and a further key if not empty. */
function sharing(
  name: IndexName,
  hashing: Hashing,
  keyOf: (snapshot: Snapshot, node: number, value: string) => string,
  explain: (snapshot: Snapshot, nodes: number[], value: string) => string,
): Check['find'] {
  return async (scope) => {
    const { snapshot, pacer } = scope;
    const groups = new Map<string, { value: string; nodes: number[] }>();
    await pacer.each(await suspects(scope, hashing), (node) => {
      for (const value of new Set(INDEXES[name](snapshot.log, node))) {
        const further = keyOf(snapshot, node, value);
        const key = `${snapshot.wordnetOf(node)} ${value.length} ${value}${further}`;
        if (further && !groups.get(key)?.nodes.push(node))
          groups.set(key, { value, nodes: [node] });
      }
    });
    return [...groups.values()]
      .filter(({ nodes }) => nodes.length > 1)
      .map(({ value, nodes }) => ({
        nodes: nodes.sort((a, b) => snapshot.idOf(a) - snapshot.idOf(b)),
        message: () => explain(snapshot, nodes, value),
      }));
  };
}

function sameIlis(spell: (ili: string) => string): Check['find'] {
  return sharing(
    'ili',
    (log, synset, visit) => {
      const ili = iliOf(log, synset);
      if (ili !== '') visit(textHash(spell(ili)));
    },
    (_snapshot, _node, ili) => ili,
    (snapshot, nodes) =>
      `${labels(snapshot, nodes)} have the same ILI, ${iliOf(snapshot.log, nodes[0])}.`,
  );
}

/** Matching CILI's numbers with offsets takes longer than the check, and few wordnets have both. */
export async function repeatedIlis(scope: Scope): Promise<Fault[]> {
  const { snapshot, synsets, pacer } = scope;
  const initials = new Set<string>();
  await pacer.ranges(synsets.length, (start, end) => {
    for (let at = start; at < end; at++) initials.add(iliInitial(snapshot.log, synsets[at]));
  });
  initials.delete('');
  const alike = initials.size === 1 && (initials.has('i') || initials.has('e'));
  return sameIlis(alike ? canonicalIli : iliKey)(scope);
}

export const repeatedDefinitions = sharing(
  'definition',
  definitionHashes,
  (_snapshot, _node, definition) => definition.trim(),
  (snapshot, nodes, definition) =>
    `${labels(snapshot, nodes)} have the same definition, ${excerpt(definition)}.`,
);

export const repeatedSenseNumbers = sharing(
  'word',
  senseHashes,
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
  if (!mayLackDefinition(snapshot.log, synset)) return;
  if (definitionsOf(snapshot.log, synset).every((text) => text.trim())) return;
  report([synset], () => `${label(snapshot, synset)} has a blank definition.`);
});
