// The cell `exported`: a digest of each of a row's cells as they were written. From it an import tells
// which cells a person has changed, and which fields the wordnet has. People keep sheets for years,
// so how it is computed must never change.
import { fold } from '../text';
import { type Content, NO, tidyValues } from './cells';
import { CONTENT_FIELDS, type ContentField } from './columns';

export interface Origin {
  /** The wordnet whose synset the cells show. */
  readonly wordnet: string;
  readonly revision: number;
  /** That synset's id; 0 if the wordnet lacked the concept. */
  readonly synset: number;
}

export interface Stamp extends Origin {
  /** The digest of the row's name. */
  readonly name: string;
  readonly digests: Readonly<Record<ContentField, string>>;
}

const DIGEST_LENGTH = 7;
const STAMP = /^(.+)~(\d{1,9})~(\d{1,10})~([0-9a-z]{42})$/;

function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(36).padStart(DIGEST_LENGTH, '0');
}

export function nameDigest(name: string): string {
  return hash(fold(name).trim());
}

/** Spreadsheets change white space, so it does not count. Nor does the order of examples. */
export function digestOf(field: ContentField, values: readonly string[]): string {
  const texts = tidyValues(field, values)
    .filter((value) => field !== 'gap' || value !== NO)
    .map((value) => value.replace(/\s+/g, ' '));
  return hash((field === 'examples' ? texts.sort() : texts).join('\n'));
}

export function writeStamp(origin: Origin, name: string, content: Content): string {
  const digests = CONTENT_FIELDS.map((field) => digestOf(field, content[field]));
  return `${origin.wordnet}~${origin.revision}~${origin.synset}~${nameDigest(name)}${digests.join('')}`;
}

export function readStamp(cell: string): Stamp | undefined {
  const match = STAMP.exec(cell.trim());
  if (!match) return undefined;
  const [, wordnet, revision, synset, all] = match;
  const part = (at: number): string => all.slice(at * DIGEST_LENGTH, (at + 1) * DIGEST_LENGTH);
  const digests = Object.fromEntries(CONTENT_FIELDS.map((field, at) => [field, part(at + 1)]));
  return {
    wordnet,
    revision: Number(revision),
    synset: Number(synset),
    name: part(0),
    digests: digests as Stamp['digests'],
  };
}
