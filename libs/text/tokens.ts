// Cuts text into words and marks, as a reader sees them.
import type { Language } from './language';

export interface TextToken {
  form: string;
  /** The white space after it, exactly. */
  spaceAfter: string;
}

/** Scripts that put no space between words. */
export const UNSPACED =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

/** Text with no space is cut at this length, which bounds the work of every pattern. */
const CHUNK = /(\S{1,2000})(\s*)/gu;
const LETTERS = /^[\p{L}\p{M}]+$/u;

const ADDRESS = String.raw`(?:[a-z]{3,5}://|www\.)(?:[^()<>"“”«»]|\([^()]*\))*(?:[\p{L}\p{N}/=#_]|\([^()]*\))|[\p{L}\p{N}][\p{L}\p{N}._%+-]{0,63}@[\p{L}\p{N}-]+(?:\.[\p{L}\p{N}-]+)+`;
/** How the Penn Treebank writes brackets. */
const BRACKET = '-[LR][RSC]B-';
const RUN = String.raw`[\p{L}\p{N}][\p{L}\p{M}\p{N}\p{Join_C}\u00ad\u2060]*`;
const JOINT = [
  "[-‐‑'’ʼ_·]",
  String.raw`(?<=\p{N})[.,:/–](?=\p{N})`,
  // A stop joins `U.S` and `example.org`, but not two sentences that lack a space.
  String.raw`(?<=\p{L})\.(?=\p{L})(?!\p{Lu}\p{Ll})`,
  String.raw`(?<=\p{Lu})&(?=\p{Lu})`,
  String.raw`(?<=\p{sc=Hebrew})["״׳](?=\p{sc=Hebrew})`,
].join('|');
const WORD = `${RUN}(?:(?:${JOINT})${RUN})*`;
const SIGN = String.raw`\.{2,}|-{2,}|''|\x60\x60|\p{RI}{2}|[^](?:[\p{M}\p{EMod}\u{e0020}-\u{e007f}]|\u200d\p{ExtPict})*`;
const PIECE = new RegExp(`${ADDRESS}|${BRACKET}|(${WORD})|${SIGN}`, 'gu');
const NO_WORD = new RegExp(`^(?:${ADDRESS}|${BRACKET})$`, 'u');

const segmenter = new Intl.Segmenter('und', { granularity: 'word' });

/** Whether a token is a word, and no number, sign or address. */
export function isWord(form: string): boolean {
  return LETTERS.test(form) || (/\p{L}/u.test(form) && !NO_WORD.test(form.slice(0, 2000)));
}

function splitWord(word: string, { enclitic, proclitic }: Language): string[] {
  if (UNSPACED.test(word)) return Array.from(segmenter.segment(word), ({ segment }) => segment);
  const start = proclitic?.exec(word)?.[0].length ?? 0;
  const end = enclitic?.exec(word)?.index ?? word.length;
  return [word.slice(0, start), word.slice(start, end), word.slice(end)].filter(Boolean);
}

function splitChunk(chunk: string, language: Language): string[] {
  if (LETTERS.test(chunk) && !UNSPACED.test(chunk)) return [chunk];
  // Text that is already tokenised has its clitics apart.
  if (language.enclitic?.exec(chunk)?.index === 0) return [chunk];
  return [...chunk.matchAll(PIECE)].flatMap(([piece, word]) =>
    word ? splitWord(word, language) : piece,
  );
}

/** With the white space that the text starts with, the tokens give it back exactly. */
export function tokenise(text: string, language: Language): TextToken[] {
  const tokens: TextToken[] = [];
  for (const [, chunk, space] of text.matchAll(CHUNK)) {
    for (const form of splitChunk(chunk, language)) tokens.push({ form, spaceAfter: '' });
    tokens[tokens.length - 1].spaceAfter = space;
  }
  return tokens;
}
