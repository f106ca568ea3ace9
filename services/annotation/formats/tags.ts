// Between the tag sets of files and the wordnet's parts of speech.
import { UNIVERSAL_TAGS } from '@libs/wordnet/universal-tags';
import type { FileToken } from './corpus-file';

/** Each part of speech with its tags. The first of a list is the one to write. */
const PENN_TAGS = new Map([
  ['n', ['NN', 'NNS', 'NNP', 'NNPS', 'NP', 'NPS']],
  ['v', ['VB', 'VBD', 'VBG', 'VBN', 'VBP', 'VBZ']],
  ['a', ['JJ', 'JJR', 'JJS']],
  ['b', ['RB', 'RBR', 'RBS', 'WRB']],
  ['p', ['IN', 'TO']],
  ['pron', ['PRP', 'PRP$', 'WP', 'WP$', 'PP', 'PR', 'EX']],
  ['conj', ['CC']],
  ['particle', ['RP', 'POS']],
  ['ij', ['UH']],
]);

export interface TagSet {
  /** `x` for a tag of any other class; undefined for no tag. Of `NN|SYM`, the first counts. */
  posOf(tag: string | undefined): string | undefined;
  /** The token's tag: the one that its file gave, unless its part of speech has changed since. */
  tagOf(token: FileToken, original: string | undefined): string | undefined;
}

export function isPunctuation(form: string): boolean {
  return /^[\p{P}\p{S}]+$/u.test(form);
}

function tagSet(
  table: ReadonlyMap<string, readonly string[]>,
  other: (form: string) => string,
  {
    read,
    write = {},
  }: { read?: (tag: string) => string | undefined; write?: Record<string, string> } = {},
): TagSet {
  const poses = new Map([...table].flatMap(([pos, own]) => own.map((tag) => [tag, pos])));
  const tags = new Map([...table].map(([pos, [first]]) => [pos, write[pos] ?? first]));
  const posOf = (tag: string | undefined): string | undefined =>
    !tag || tag === '_'
      ? undefined
      : (poses.get(tag.split('|')[0].toUpperCase()) ?? read?.(tag) ?? 'x');
  return {
    posOf,
    tagOf: ({ form, pos }, original) => {
      if (!pos) return undefined;
      return posOf(original) === pos ? original : (tags.get(pos) ?? other(form));
    },
  };
}

const universalOther = (form: string): string =>
  isPunctuation(form) ? 'PUNCT' : /^\p{N}/u.test(form) ? 'NUM' : 'X';

/** The first letters of the Bulgarian tag sets, which are those of MULTEXT-East but for D and R. */
const BULGARIAN = new Map(
  Object.entries({
    N: 'n',
    V: 'v',
    A: 'a',
    D: 'b',
    R: 'p',
    P: 'pron',
    C: 'conj',
    T: 'particle',
    I: 'ij',
  }),
);

/** Universal Dependencies. */
export const UNIVERSAL = tagSet(UNIVERSAL_TAGS, universalOther);
/** The twelve older universal tags, which the WSD evaluation sets use. */
export const COARSE = tagSet(UNIVERSAL_TAGS, (form) => universalOther(form).replace('PUNCT', '.'), {
  write: { conj: 'CONJ', particle: 'PRT' },
});
/** The Penn Treebank's, which SemCor uses. */
export const PENN = tagSet(PENN_TAGS, (form) => (/^\p{N}/u.test(form) ? 'CD' : 'SYM'));
/** Universal tags, or else Bulgarian ones. */
export const CHOOSER = tagSet(UNIVERSAL_TAGS, universalOther, {
  read: (tag) => (/^(AUX|DET|NUM|PUNCT?)$/i.test(tag) ? 'x' : BULGARIAN.get(tag[0].toUpperCase())),
});
