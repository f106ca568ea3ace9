/** A stretch of a formula's text, in UTF-16 units from 0; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export type SortName = 'synset' | 'literal' | 'note';

export type Comparison = '<' | '<=' | '>' | '>=';

/** What a field's value is tested for. */
export type Test =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'regex'; readonly pattern: string; readonly span: Span }
  | { readonly kind: 'range'; readonly comparison: Comparison; readonly bound: number }
  /** Of a year, a month or a day. With no comparison, a day in it passes. */
  | { readonly kind: 'date'; readonly comparison?: Comparison; readonly date: string };

/** A relation, forwards or backwards. */
export interface Step {
  readonly relation: string;
  readonly inverted: boolean;
}

/** What stands between the brackets of `<R>` and `[R]`. */
export interface Path extends Step {
  /** The other relations of a union, any of which each step may take. */
  readonly alternatives?: readonly Step[];
  /** One step, `+` for one or more, `*` for none or more. */
  readonly steps: '1' | '+' | '*';
}

/** A parsed MLWN formula. */
export type Formula =
  | { readonly kind: 'constant'; readonly value: boolean }
  | { readonly kind: 'sort'; readonly sort: SortName }
  | { readonly kind: 'id'; readonly id: number }
  | { readonly kind: 'field'; readonly field: Field; readonly test: Test }
  | { readonly kind: 'not'; readonly operand: Formula }
  | { readonly kind: 'some' | 'every'; readonly path: Path; readonly operand: Formula }
  | {
      /** True of more than `count` successors, or with `outOf`, of more than that fraction. */
      readonly kind: 'more';
      readonly path: Path;
      readonly count: number;
      readonly outOf?: number;
      readonly operand: Formula;
    }
  /** Two or more operands. `implies` groups to the right; the others are associative. */
  | { readonly kind: Connective; readonly operands: readonly Formula[] };

export type Connective = 'and' | 'or' | 'implies' | 'equivalent';

/** The fields that come from the history. */
const AUTHORSHIP_FIELDS = {
  created: 'when a synset was created or first imported, such as 2026-12',
  created_by: 'who created or first imported a synset',
  changed: 'when a synset was last changed, such as >=2026-12-01',
  changed_by: 'who last changed a synset',
} as const;

/** The fields, each with what it holds. */
export const FIELDS = {
  word: "a literal's word",
  lemma: "a literal's lemma",
  sense: "a literal's sense number",
  key: "a literal's sense key",
  pos: "a synset's part of speech",
  ili: "a synset's interlingual index",
  definition: "any of a synset's definitions",
  lang: "the language of a synset's wordnet",
  wordnet: "the id of a synset's wordnet",
  id: "a synset's id in its source file",
  bcs: "a synset's base concept set",
  lexfile: "a synset's lexicographer file",
  frequency: "the sum of the counts of a synset's literals",
  tagged: 'how many units of the corpora have a synset or literal',
  note: "a note's text",
  ...AUTHORSHIP_FIELDS,
} as const;

export type Field = keyof typeof FIELDS;

export function isField(name: string): name is Field {
  return Object.hasOwn(FIELDS, name);
}

export type AuthorshipField = keyof typeof AUTHORSHIP_FIELDS;

export function isAuthorshipField(field: Field): field is AuthorshipField {
  return Object.hasOwn(AUTHORSHIP_FIELDS, field);
}

export function isDateField(name: string | undefined): boolean {
  return name === 'created' || name === 'changed';
}

/** Writes any text so that a formula reads it back unchanged. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
