// The fields of a node, by name. Outside `graph/`, nothing knows how a record is laid out.
import type { LiteralSummary } from '@proto/query/v1/summary';
import { Kind, type RecordLog } from './record-log';
import { LITERAL, NOTE, SYNSET } from './wire';

type Field<Value> = (log: RecordLog, node: number) => Value;

function text(field: number): Field<string> {
  return (log, node) => log.text(node, field);
}

export const wordOf = text(LITERAL.word);
export const senseNumberOf = text(LITERAL.sense);
export const senseKeyOf = text(LITERAL.key);
export const noteTextOf = text(NOTE.text);
export const iliOf = text(SYNSET.ili);
export const lexfileOf = text(SYNSET.lexfile);
export const extraOf = text(SYNSET.extra);

export const countOf: Field<number> = (log, literal) => log.number(literal, LITERAL.count);

export const definitionsOf: Field<string[]> = (log, synset) =>
  log.texts(synset, SYNSET.definitions);

export const isGap: Field<boolean> = (log, synset) => log.number(synset, SYNSET.gap) !== 0;

export const hasDanglingLinks: Field<boolean> = (log, synset) =>
  log.open(synset).seek(SYNSET.danglingLinks);

/** The id that a synset or a literal had in its file. */
export const sourceIdOf: Field<string> = (log, node) =>
  log.text(node, log.kind.items[node] === Kind.SYNSET ? SYNSET.sourceId : LITERAL.sourceId);

/** The sum of the counts of a synset's literals. */
export function frequencyOf(log: RecordLog, synset: number): number {
  let sum = 0;
  for (let node = synset + 1; node < log.endOf(synset); node++) {
    if (log.kind.items[node] === Kind.LITERAL) sum += countOf(log, node);
  }
  return sum;
}

export function literalSummary(log: RecordLog, node: number): LiteralSummary {
  const summary = { id: log.id.items[node], word: '', sense: '', key: '' };
  for (const cursor = log.open(node); cursor.next();) {
    if (cursor.field === LITERAL.word) summary.word = cursor.text();
    else if (cursor.field === LITERAL.sense) summary.sense = cursor.text();
    else if (cursor.field === LITERAL.key) summary.key = cursor.text();
  }
  return summary;
}
