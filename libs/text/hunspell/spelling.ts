const BEYOND_ASCII = /[\u0080-\uffff]/;
/** No real ICONV pattern comes near this, and each length costs a look-up at every letter. */
const MAX_PATTERN_LENGTH = 16;

/**
 * The form in which stems and affixes are looked up. It is decomposed, so that the key of a word is
 * the keys of its parts joined, even where Korean letters of two parts make one syllable.
 */
export function keyOf(text: string): string {
  const lower = text.toLowerCase();
  if (!BEYOND_ASCII.test(lower)) return lower;
  return lower.normalize('NFD').replaceAll('ς', 'σ').replaceAll('i\u0307', 'i');
}

/** Drops the letters of an IGNORE line. */
export function ignoring(letters: string): (text: string) => string {
  if (letters === '') return (text) => text;
  const ignored = new Set(letters);
  return (text) => [...text].filter((letter) => !ignored.has(letter)).join('');
}

/** Applies an ICONV table, the longest pattern first. A `_` ties a pattern to that end of the word. */
export function converting(table: ReadonlyMap<string, string>): (word: string) => string {
  let longest = 0;
  for (const { length } of table.keys()) longest = Math.max(longest, length);
  longest = Math.min(longest, MAX_PATTERN_LENGTH);

  function replacement(word: string, from: number, to: number): string | undefined {
    const [head, tail] = [from === 0 ? '_' : '', to === word.length ? '_' : ''];
    const part = word.slice(from, to);
    return (
      table.get(head + part + tail) ??
      table.get(head + part) ??
      table.get(part + tail) ??
      table.get(part)
    );
  }

  return (word) => {
    let converted = '';
    for (let from = 0; from < word.length;) {
      let to = Math.min(word.length, from + longest);
      let found: string | undefined;
      while (to > from && (found = replacement(word, from, to)) === undefined) to--;
      converted += found ?? word[from];
      from = Math.max(to, from + 1);
    }
    return converted;
  };
}
