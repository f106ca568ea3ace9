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
import type { Pacer } from '../pacer';

/** Far more than a real synset has. Without it, a page of one synset's literals is their square. */
const LISTED_LITERALS = 200;

/** Summarises the synset that a node is or belongs to. A literal is always in its own summary. */
export function summaryOf(
  snapshot: Snapshot,
  node: number,
  listed = LISTED_LITERALS,
): SynsetSummary {
  const { log } = snapshot;
  const synset = log.synsetOf(node);
  const [usage] = snapshot.parts(synset, Kind.USAGE);
  const all = snapshot.parts(synset, Kind.LITERAL);
  const literals = all.filter((literal, place) => place < listed || literal === node);
  return {
    id: snapshot.idOf(synset),
    wordnet: snapshot.wordnetOf(synset),
    language: snapshot.languageOf(synset),
    pos: snapshot.posOf(synset),
    ili: iliOf(log, synset),
    literals: literals.map((literal) => literalSummary(log, literal)),
    omittedLiterals: all.length - literals.length || undefined,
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

export function hitOf(snapshot: Snapshot, node: number, synset = summaryOf(snapshot, node)): Hit {
  return {
    id: snapshot.idOf(node),
    sort: snapshot.sortOf(node),
    text: textOf(snapshot, node),
    synset,
  };
}

/** Hits that list all their synsets' literals. Those of one synset share its summary. */
export function wholeHits(
  snapshot: Snapshot,
  nodes: readonly number[],
  pacer: Pacer,
): Promise<Hit[]> {
  const summaries = new Map<number, SynsetSummary>();
  return pacer.map(nodes, (node) => {
    const synset = snapshot.log.synsetOf(node);
    const summary = summaries.get(synset) ?? summaryOf(snapshot, synset, Infinity);
    summaries.set(synset, summary);
    return hitOf(snapshot, node, summary);
  });
}
