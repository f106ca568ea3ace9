// Unicode's dictionaries cut Chinese, Japanese and Thai into words that a wordnet may not share.
import { batches } from '@libs/platform/database/bulk';
import { type TextToken, UNSPACED } from '@libs/text/tokens';
import type { Analysis } from './analysis';

const MOST_JOINED = 4;
const LONGEST_SPLIT = 8;
const WORDS_AT_ONCE = 20_000;

const isUnspaced = (token: TextToken | undefined): boolean => UNSPACED.test(token?.form ?? '');

/** What the token makes with the next one, the next two and so on, while no space parts them. */
function joinings(tokens: readonly TextToken[], at: number): string[] {
  const words: string[] = [];
  for (let next = at + 1; next < at + MOST_JOINED; next++) {
    if (tokens[next - 1].spaceAfter !== '' || !isUnspaced(tokens[next])) break;
    words.push((words.at(-1) ?? tokens[at].form) + tokens[next].form);
  }
  return words;
}

/** Each way to cut a word in two. One character is a word too often to prove anything. */
function splittings({ form }: TextToken): string[][] {
  const letters = form.length > LONGEST_SPLIT ? [] : [...form];
  return letters
    .slice(3)
    .map((_, at) => [letters.slice(0, at + 2).join(''), letters.slice(at + 2).join('')]);
}

function recut(tokens: readonly TextToken[], literals: ReadonlySet<string>): TextToken[] {
  const cut: TextToken[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const joined = isUnspaced(token) ? joinings(tokens, at) : [];
    const longest = joined.findLastIndex((word) => literals.has(word));
    const halves =
      isUnspaced(token) &&
      !literals.has(token.form) &&
      splittings(token).find((parts) => parts.every((part) => literals.has(part)));
    if (longest >= 0)
      cut.push({ form: joined[longest], spaceAfter: tokens[(at += longest + 1)].spaceAfter });
    else if (halves) cut.push({ form: halves[0], spaceAfter: '' }, { ...token, form: halves[1] });
    else cut.push(token);
  }
  return cut;
}

/** Joins tokens that together are a literal, and splits one that is none into two that are. */
export async function recutUnspaced(
  { senses, wordnet, minRevision, call }: Analysis,
  sentences: readonly { tokens: TextToken[] }[],
): Promise<void> {
  const unspaced = sentences.filter(({ tokens }) => tokens.some(isUnspaced));
  const asked = new Set<string>();
  for (const { tokens } of unspaced) {
    for (const [at, token] of tokens.entries()) {
      if (!isUnspaced(token)) continue;
      for (const word of [token.form, ...joinings(tokens, at), ...splittings(token).flat()])
        asked.add(word);
    }
  }
  const literals = new Set<string>();
  for (const words of batches([...asked], WORDS_AT_ONCE)) {
    for (const word of (await senses.findLiterals({ wordnet, words, minRevision }, call)).words)
      literals.add(word);
  }
  for (const sentence of unspaced) sentence.tokens = recut(sentence.tokens, literals);
}
