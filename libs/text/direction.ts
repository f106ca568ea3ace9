const RIGHT_TO_LEFT = ['Adlm', 'Arab', 'Hebr', 'Mand', 'Nkoo', 'Rohg', 'Samr', 'Syrc', 'Thaa'];

/** Whether the language with this BCP 47 tag is written from right to left. */
export function isRightToLeft(language = ''): boolean {
  try {
    return RIGHT_TO_LEFT.includes(new Intl.Locale(language).maximize().script ?? '');
  } catch {
    return false;
  }
}

/** The `dir` of a text in that language. */
export function directionOf(language = ''): 'rtl' | 'auto' {
  return isRightToLeft(language) ? 'rtl' : 'auto';
}
