// Quick looks at texts as they are encoded, which tell the few nodes whose texts are worth decoding.
import { fold } from '@libs/wordnet/text';
import { Kind, type RecordLog } from './record-log';
import { FieldCursor, LITERAL, NOTE, SYNSET, TEXT } from './wire';

const inner = new FieldCursor();

function mixed(hash: number, unit: number): number {
  return Math.imul(hash ^ unit, 0x01000193);
}

export function textHash(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = mixed(hash, text.charCodeAt(at));
  return hash;
}

/** The `textHash` of the cursor's text, folded. */
function foldedHash(cursor: FieldCursor): number {
  const { bytes, at: end } = cursor;
  let hash = 0;
  for (let at = cursor.start; at < end; at++) {
    const byte = bytes[at];
    if (byte >= 0x80) return textHash(fold(cursor.text()));
    hash = mixed(hash, byte >= 0x41 && byte <= 0x5a ? byte | 0x20 : byte);
  }
  return hash;
}

/** Each is equal for definitions that differ at most in case. */
export function definitionHashes(
  log: RecordLog,
  synset: number,
  visit: (hash: number) => void,
): void {
  for (const cursor = log.open(synset); cursor.seek(SYNSET.definitions);) {
    if (inner.enter(cursor).seek(TEXT)) visit(foldedHash(inner));
  }
}

/** Each is equal for literals with the same word, part of speech and sense number, if they have one. */
export function senseHashes(
  log: RecordLog,
  synset: number,
  visit: (hash: number, literal: number) => void,
): void {
  const pos = log.pos.items[log.record.items[synset]];
  for (let node = synset + 1, end = log.endOf(synset); node < end; node++) {
    if (log.kind.items[node] !== Kind.LITERAL) continue;
    const cursor = log.open(node);
    const word = cursor.seek(LITERAL.word) ? foldedHash(cursor) : 0;
    if (log.open(node).seek(LITERAL.sense))
      visit(mixed(mixed(word, pos), foldedHash(cursor)), node);
  }
}

/** The first byte of a synset's ILI, as a character; empty if it has none. */
export function iliInitial(log: RecordLog, synset: number): string {
  const cursor = log.open(synset);
  return cursor.seek(SYNSET.ili) ? String.fromCharCode(cursor.bytes[cursor.start]) : '';
}

function startsVisibly({ bytes, start, at: end }: FieldCursor): boolean {
  return start < end && bytes[start] > 0x20 && bytes[start] < 0x7f;
}

function isSurelyWritten(cursor: FieldCursor, field: number): boolean {
  return cursor.seek(field) && (startsVisibly(cursor) || /[\p{L}\p{N}]/u.test(cursor.text()));
}

/** False only if the synset has definitions, and none of them is blank. */
export function mayLackDefinition(log: RecordLog, synset: number): boolean {
  let lacks = true;
  for (const cursor = log.open(synset); cursor.seek(SYNSET.definitions); lacks = false) {
    if (!isSurelyWritten(inner.enter(cursor), TEXT)) return true;
  }
  return lacks;
}

/** False only if none of the synset's examples is blank. */
export function mayHaveBlankExample(log: RecordLog, synset: number): boolean {
  for (let node = synset + 1, end = log.endOf(synset); node < end; node++) {
    if (log.kind.items[node] !== Kind.USAGE) continue;
    if (!isSurelyWritten(log.open(node), NOTE.text)) return true;
  }
  return false;
}
