import { compareText } from '@libs/wordnet/text';
import type { Neighbours, SynsetProfile } from '@proto/query/v1/sense';
import { definitionsOf, frequencyOf, lexfileOf } from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import { incomingLinks, inverseName, outgoingLinks } from '../graph/relations/links';
import { neighbours, type Steps } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import { textOf } from '../views/summaries';

function neighboursOf(snapshot: Snapshot, synset: number): Neighbours[] {
  const byRelation = new Map<string, Set<number>>();
  const add = (relation: string, node: number): void => {
    const id = snapshot.idOf(snapshot.log.synsetOf(node));
    byRelation.set(relation, (byRelation.get(relation) ?? new Set<number>()).add(id));
  };
  for (const { relation, target } of outgoingLinks(snapshot, synset)) add(relation, target);
  for (const { relation, source } of incomingLinks(snapshot, synset)) {
    add(inverseName(snapshot, relation), source);
  }
  return [...byRelation]
    .map(([relation, ids]) => ({ relation, synsetIds: [...ids] }))
    .sort((a, b) => compareText(a.relation, b.relation));
}

export function profileOf(snapshot: Snapshot, ili: Steps, synset: number): SynsetProfile {
  const { log } = snapshot;
  const texts = (kind: Kind): string[] =>
    snapshot.parts(synset, kind).map((node) => textOf(snapshot, node));
  return {
    id: snapshot.idOf(synset),
    wordnet: snapshot.wordnetOf(synset),
    pos: snapshot.posOf(synset),
    lexfile: lexfileOf(log, synset),
    words: texts(Kind.LITERAL),
    definitions: definitionsOf(log, synset),
    examples: texts(Kind.USAGE),
    frequency: frequencyOf(log, synset),
    neighbours: neighboursOf(snapshot, synset),
    equivalents: neighbours(snapshot, ili, synset).map((node) => snapshot.idOf(node)),
  };
}
