const BEYOND_ASCII = /[\u0080-\uffff]/;
const UNWRITTEN_MARKS = /[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u064b-\u065f\u0670+]/g;

/** The form in which text is stored and compared exactly. */
export function normalise(text: string): string {
  return BEYOND_ASCII.test(text) ? text.normalize('NFC') : text;
}

/** A literal's word as stored: underscores and runs of white space are one space, trimmed. */
export function normaliseWord(word: string): string {
  return normalise(word.replace(/[\s_]+/g, ' ').trim());
}

/** The form in which text is matched: case is ignored, accents count. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  // Greek's final sigma has the same capital as the other one.
  return BEYOND_ASCII.test(lower) ? lower.normalize('NFC').replaceAll('ς', 'σ') : lower;
}

/** `en` for `en-GB`. */
export function baseLanguage(language: string): string {
  return language.split('-')[0];
}

/** Whether the language pairs I with ı, and İ with i. */
export function hasDotlessI(language: string): boolean {
  return /^(tr|az|crh|gag|tt)(-|$)/.test(language);
}

/** The form in which a word of a language is looked up. */
export function wordKey(word: string, language = ''): string {
  const plain = normaliseWord(word);
  return fold(hasDotlessI(language) ? plain.replaceAll('I', 'ı').replaceAll('İ', 'i') : plain);
}

/** How many letters two words start alike with. */
export function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Whether a form looks like an inflection of a lemma. Both are a `wordKey`. */
export function resembles(form: string, lemma: string): boolean {
  const shared = sharedStart(form, lemma);
  return form === lemma || (shared >= 2 && 2 * shared >= lemma.length);
}

/**
 * Drops what wordnets write and ordinary text does not: Hebrew and Arabic vowel marks, and the `+`
 * of Mandarin wordnets.
 */
export function withoutMarks(text: string): string {
  return text.replace(UNWRITTEN_MARKS, '');
}

/** For plain text: keeps a right-to-left word from changing places with its neighbours. */
export function isolated(word: string): string {
  return /[\u0590-\u08ff]/.test(word) ? `\u2068${word}\u2069` : word;
}

export function inQuotes(text: string): string {
  return `“${isolated(text)}”`;
}

/** The canonical BCP 47 form of a tag (`bul` is `bg`), or undefined if it is not a tag. */
export function canonicalLanguage(tag: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(tag.trim().replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

/** Orders text the same way on every machine and database. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
