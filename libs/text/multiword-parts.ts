import { withoutMarks, wordKey } from '@libs/wordnet/text';

/**
 * The words of a multiword or a token, in a spelling that does not depend on how a text was cut:
 * hyphens part words as spaces do, `'s` is a word, and stops and stress marks do not count.
 */
export function partsOf(text: string, language = ''): string[] {
  if (!/[\s_'’ʼ.‐‑-]/.test(text)) return [withoutMarks(wordKey(text, language))];
  return withoutMarks(wordKey(text, language))
    .replace(/[’ʼ]/g, "'")
    .replaceAll('.', '')
    .split(/[ ‐‑-]|(?='s(?!\p{L}))/u)
    .map((part) => (part === "'s" ? part : part.replace(/^'|'$/g, '')))
    .filter(Boolean);
}

/** What a multiword is filed under: the same in whichever language its parts were put in lower case. */
export function openingOf(first: string, second: string): string {
  return `${first} ${second}`.replace(/ı|i\u0307/g, 'i');
}
