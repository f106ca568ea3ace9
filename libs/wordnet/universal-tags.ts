/** Each part of speech with its universal tags, old and new. The first of a list is the one to write. */
export const UNIVERSAL_TAGS: ReadonlyMap<string, readonly string[]> = new Map([
  ['n', ['NOUN', 'PROPN']],
  ['v', ['VERB']],
  ['a', ['ADJ']],
  ['b', ['ADV']],
  ['p', ['ADP']],
  ['pron', ['PRON']],
  ['conj', ['CCONJ', 'SCONJ', 'CONJ']],
  ['particle', ['PART', 'PRT']],
  ['ij', ['INTJ']],
]);
