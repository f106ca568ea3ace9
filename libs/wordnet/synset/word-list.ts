/** A comma or semicolon, unless it stands between digits, as in `1,000`. */
const SEPARATOR = /(?<!\d)[,;،؛、，；]|[,;،؛、，；](?!\d)/;

/** The words of what was typed as one, and may be a list. */
export function wordsIn(word: string): string[] {
  return word
    .split(SEPARATOR)
    .map((each) => each.trim())
    .filter(Boolean);
}
