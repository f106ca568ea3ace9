import { posOfTag, type Tag } from '@libs/text/language';
import { languageOf } from '@libs/text/languages';
import type { Sentence, Token } from '@proto/annotation/v1/model';

export const CONTENT_POS: ReadonlySet<string> = new Set(['n', 'v', 'a', 'b']);

const remembered = new WeakMap<readonly Token[], Tag[]>();

/**
 * What the language's tagger makes of each token; empty for one whose part of speech is given, and
 * in a language with no tagger. Nothing stores these guesses.
 */
export function guessedTags(tokens: readonly Token[], language: string): readonly Tag[] {
  let tags = remembered.get(tokens);
  if (tags) return tags;
  const { tag } = languageOf(language);
  const guessed = tag && tokens.some(({ pos }) => !pos) ? tag(tokens.map(({ form }) => form)) : [];
  tags = tokens.map(({ pos }, at) => (pos ? '' : (guessed[at] ?? '')));
  remembered.set(tokens, tags);
  return tags;
}

/** In a language with no tagger, only a capital inside a sentence tells anything. */
export function looksLikeName(tokens: readonly Token[], at: number, language: string): boolean {
  const { tag, capitalNouns } = languageOf(language);
  if (tag) return guessedTags(tokens, language)[at] === 'name';
  const { form } = tokens[at];
  return (
    /^\p{Lu}{2}/u.test(form) ||
    (!capitalNouns && /^\p{Lu}/u.test(form) && /[\p{L},]$/u.test(tokens[at - 1]?.form ?? ''))
  );
}

/** The sentence as if its file had given the guessed parts of speech, for the ranking to compare. */
export function withGuessedPos(sentence: Sentence, language: string): Sentence {
  const tags = guessedTags(sentence.tokens, language);
  if (!tags.some(Boolean)) return sentence;
  const tokens = sentence.tokens.map((token, at) => ({
    ...token,
    pos: token.pos || posOfTag(tags[at]),
  }));
  return { ...sentence, tokens };
}
