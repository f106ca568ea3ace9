// From the tags of form lists and treebanks to the wordnet's parts of speech.
import { canonicalPos, PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import { UNIVERSAL_TAGS } from '@libs/wordnet/universal-tags';

/** Gives undefined for a tag that it does not know. */
export type TagReader = (tag: string) => string | undefined;

const OTHER_CLASSES =
  'AUX DET NUM PUNCT SYM X ART CLF AUXILIARY DETERMINER NUMERAL ARTICLE PUNCTUATION';

/** Universal, UniMorph and wordnet tags, and the names of the classes, in capitals. */
const NAMED = new Map<string, string>([
  ...[...UNIVERSAL_TAGS].flatMap(([pos, tags]) => tags.map((tag) => [tag, pos] as const)),
  ...[...PARTS_OF_SPEECH].flatMap(([pos, name]) =>
    [pos, name].map((tag) => [tag.toUpperCase(), pos] as const),
  ),
  ...['r', 's'].map((code) => [code.toUpperCase(), canonicalPos(code)] as const),
  ...OTHER_CLASSES.split(' ').map((tag) => [tag, 'x'] as const),
  ['PRO', 'pron'],
  ['COMP', 'conj'],
  ['PREP', 'p'],
]);

/** Tags whose first letters give the class: MULTEXT's, and the Penn Treebank's open classes. */
const POSITIONAL: readonly [pattern: RegExp, pos: string][] = [
  [/^(N[cpg-][a-z\d-]*|NNP?S?)$/, 'n'],
  [/^(V[macobpnxyi-][a-z\d-]*|VB[DGNPZ]?)$/, 'v'],
  [/^(A[fgspoqrmn-][a-z\d-]*|JJ[RS]?)$/, 'a'],
  [/^(R[gpozmsvqr-][a-z\d-]*|RB[RS]?)$/, 'b'],
  [/^S([pt-][a-z\d-]*)?$/, 'p'],
  [/^P([pdisqrxzgyctwfn-][a-z\d-]*)?$/, 'pron'],
  [/^C([csrp-][a-z\d-]*)?$/, 'conj'],
  [/^Q[a-z-]{0,3}$/, 'particle'],
  [/^I(-[a-z-]*)?$/, 'ij'],
  [/^(M[comsdlrf-]|D[dispg-]|T[fis-])[a-z\d-]*$/, 'x'],
];

/** Where BulTreeBank's letters differ from those of MULTEXT. */
const BULTREEBANK: readonly [pattern: RegExp, pos: string][] = [
  [/^D[mtlqd]?$/, 'b'],
  [/^R$/, 'p'],
  [/^T[a-z]?$/, 'particle'],
];

function matching(table: typeof POSITIONAL, tag: string): string | undefined {
  return table.find(([pattern]) => pattern.test(tag))?.[1];
}

/** The class among features, as in `V;PST`, `V.PTCP` or `NOUN|Number=Plur`, counts. */
export function posOfTag(tag: string): string | undefined {
  // A lone capital S or P is MULTEXT's adposition or pronoun; wordnets write theirs in lower case.
  if (tag === 'S' || tag === 'P') return matching(POSITIONAL, tag);
  const [first, ...features] = tag.toUpperCase().split(/[;|:+.,_ ]/);
  const later = tag.includes(';') ? features.find((each) => /^(N|V|ADJ|ADV)$/.test(each)) : '';
  return NAMED.get(first) ?? NAMED.get(later ?? '') ?? matching(POSITIONAL, tag);
}

/** The reader for a list of which these are some tags. */
export function tagReader(sample: ReadonlySet<string>): TagReader {
  const isBulTreeBank = ['Dm', 'Dt', 'Dl', 'Dq'].some((tag) => sample.has(tag));
  return isBulTreeBank ? (tag) => matching(BULTREEBANK, tag) ?? posOfTag(tag) : posOfTag;
}
