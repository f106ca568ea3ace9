import { Sort } from '@proto/lexicon/v1/model';
import type { Hit, SynsetSummary } from '@proto/query/v1/summary';
import {
  definitionsOf,
  iliOf,
  isGap,
  literalSummary,
  noteTextOf,
  wordOf,
} from '../graph/records/fields';
import { Kind } from '../graph/records/record-log';
import type { Snapshot } from '../graph/snapshot';

/** Summarises the synset that a node is or belongs to. */
export function summaryOf(snapshot: Snapshot, node: number): SynsetSummary {
  const { log } = snapshot;
  const synset = log.synsetOf(node);
  const [usage] = snapshot.parts(synset, Kind.USAGE);
  return {
    id: snapshot.idOf(synset),
    wordnet: snapshot.wordnetOf(synset),
    language: snapshot.languageOf(synset),
    pos: snapshot.posOf(synset),
    ili: iliOf(log, synset),
    literals: snapshot.parts(synset, Kind.LITERAL).map((literal) => literalSummary(log, literal)),
    definition: definitionsOf(log, synset)[0] ?? '',
    example: usage ? noteTextOf(log, usage) : '',
    gap: isGap(log, synset),
  };
}

/** A literal's word or a note's text; empty for a synset. */
export function textOf(snapshot: Snapshot, node: number): string {
  const sort = snapshot.sortOf(node);
  if (sort === Sort.SYNSET) return '';
  return (sort === Sort.LITERAL ? wordOf : noteTextOf)(snapshot.log, node);
}

export function hitOf(snapshot: Snapshot, node: number): Hit {
  return {
    id: snapshot.idOf(node),
    sort: snapshot.sortOf(node),
    text: textOf(snapshot, node),
    synset: summaryOf(snapshot, node),
  };
}
