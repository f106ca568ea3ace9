/** Cuts a text into the words that it shares with another at its start, its own, and those at its end. */
export function markChanged(text: string, other: string): [string, string, string] {
  const [words, others] = [text, other].map((each) => each.split(/([ \n]+)/));
  const most = Math.min(words.length, others.length);
  let [start, end] = [0, 0];
  while (start < most && words[start] === others[start]) start++;
  while (start + end < most && words.at(-1 - end) === others.at(-1 - end)) end++;
  const piece = (from: number, to?: number): string => words.slice(from, to).join('');
  return [piece(0, start), piece(start, words.length - end), piece(words.length - end)];
}
