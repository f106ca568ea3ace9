/** A comma or semicolon, unless it stands between digits, as in `1,000`. */
export const WORD_SEPARATOR = /(?<!\d)[,;،؛、，；]|[,;،؛、，；](?!\d)/;

/** The words of what was typed as one, and may be a list. */
export function wordsIn(word: string): string[] {
  return word
    .split(WORD_SEPARATOR)
    .map((each) => each.trim())
    .filter(Boolean);
}
