// The columns of a sheet, and the headers that they go by.
import { fold } from '../text';

/** The columns that hold something of a synset, in the order in which a sheet is written. */
export const CONTENT_FIELDS = ['pos', 'literals', 'definition', 'examples', 'gap'] as const;
export const SHEET_FIELDS = ['ili', ...CONTENT_FIELDS, 'exported'] as const;

export type ContentField = (typeof CONTENT_FIELDS)[number];
export type SheetField = (typeof SHEET_FIELDS)[number];

/** Columns that an export writes for people, and that nobody expects to be read. */
const FOR_PEOPLE = /^(wordnet|source (literals|definition|examples))$/;

/** Other headers for each. Of two columns for one field, the one whose header comes first is read. */
const SYNONYMS: Record<SheetField, readonly string[]> = {
  ili: ['cili', 'synset', 'synset id', 'offset', 'sense key', 'id'],
  pos: ['part of speech'],
  literals: ['literal', 'lemmas', 'lemma', 'words', 'word', 'synonyms'],
  definition: ['definitions', 'def', 'gloss'],
  examples: ['example', 'exe', 'usage'],
  gap: ['lexical gap'],
  exported: [],
};

/** The form in which headers are compared. */
export function headerKey(header: string): string {
  return fold(header)
    .replace(/[\s_-]+/g, ' ')
    .replace(/^[# ]+|[:* ]+$/g, '');
}

/** The `headerKey`s of a field, the best first. */
export function headersOf(field: SheetField): string[] {
  return [field, ...SYNONYMS[field]];
}

export function isForPeople(header: string): boolean {
  return FOR_PEOPLE.test(headerKey(header));
}
