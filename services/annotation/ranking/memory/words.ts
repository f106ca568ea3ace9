// Words as small integers, so that a large corpus takes little memory and is quick to scan.
import { fold, withoutMarks } from '@libs/wordnet/text';

/** Text as the ranking sees it: one entry a token, with `MARGIN` zeros on either side. */
export interface Wording {
  /** Each token's form, since what stands next to a word is compared exactly. */
  readonly forms: readonly number[];
  /** Each token's stem, by which subjects are compared. A token with no letter has 0. */
  readonly stems: readonly number[];
  /** A letter of `CLASSES` for each token, or a space. */
  readonly classes: string;
}

/** A word within its text. `first` and `last` index the wording. */
export interface Occurrence {
  readonly wording: Wording;
  readonly first: number;
  readonly last: number;
}

export const MARGIN = 2;

/** Cutting words short stands in for a stemmer, in any language that inflects their ends. */
const STEM_LENGTH = 6;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const REMEMBERED_WORDS = 50_000;
/** The letter of each part of speech. Tag sets draw the line between particles and prepositions differently. */
const CLASSES = new Map(
  Object.entries({ n: 'n', pron: 'n', v: 'v', a: 'a', b: 'b', p: 'p', particle: 'p' }),
);
const BLANK = ' '.repeat(MARGIN);

const segmenter = new Intl.Segmenter('und', { granularity: 'word' });
const known = new Map<string, { form: number; stem: number }>();

/** FNV-1a, cut to the size of an integer that V8 keeps unboxed. */
function hash(text: string): number {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum ^ (sum >>> 15)) & 0x3fffffff;
}

export function plainWord(word: string): string {
  return withoutMarks(fold(word));
}

function encode(word: string): { form: number; stem: number } {
  let codes = known.get(word);
  if (codes) return codes;
  const plain = plainWord(word);
  const form = plain.replace(/^(``|''|[“”„«»])$/, '"').replace(/^[\d.,]*\d$/, '0');
  const stem = (plain.length > 3 ? plain.replace(/s$/, '') : plain).slice(0, STEM_LENGTH);
  const length = Math.min(3, Math.max(0, stem.length * (UNSPACED.test(stem) ? 3 : 1) - 2));
  codes = { form: hash(form), stem: /\p{L}/u.test(stem) ? (hash(stem) & ~3) | length : 0 };
  if (known.size === REMEMBERED_WORDS) known.clear();
  known.set(word, codes);
  return codes;
}

export function stemOf(word: string): number {
  return encode(word).stem;
}

/** From 0 for a stem of one or two letters to 3 for one of five or more. */
export function lengthClass(stem: number): number {
  return stem & 3;
}

export function wordingOf(
  tokens: readonly { form: string; lemma?: string; pos?: string }[],
): Wording {
  const forms = new Array<number>(tokens.length + 2 * MARGIN).fill(0);
  const stems = forms.slice();
  tokens.forEach(({ form, lemma }, at) => {
    const codes = encode(form);
    forms[at + MARGIN] = codes.form;
    stems[at + MARGIN] = lemma && lemma !== form ? stemOf(lemma) : codes.stem;
  });
  const classes = [BLANK, ...tokens.map(({ pos = '' }) => CLASSES.get(pos) ?? ' '), BLANK].join('');
  return { forms, stems, classes };
}

/** A unit is seen as its first run of adjacent tokens. `indices` ascend. */
export function occurrenceOf(wording: Wording, indices: readonly number[]): Occurrence {
  const run = indices.filter((index, nth) => index === indices[0] + nth).length;
  return { wording, first: indices[0] + MARGIN, last: indices[0] + run - 1 + MARGIN };
}

/** The words and marks of a definition or an example. */
export function splitWords(text: string): string[] {
  if (!UNSPACED.test(text)) return text.match(/[\p{L}\p{M}\p{N}]+|\S/gu) ?? [];
  return Array.from(segmenter.segment(text.slice(0, 2000)), ({ segment }) => segment).filter(
    (word) => word.trim() !== '',
  );
}
