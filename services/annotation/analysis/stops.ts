// Which words are worth a sense. The others are only left out of the open units: any token can
// still be judged.
import { posOfTag } from '@libs/text/language';
import { languageOf } from '@libs/text/languages';
import { isWord } from '@libs/text/tokens';
import { wordKey } from '@libs/wordnet/text';
import type { Token } from '@proto/annotation/v1/model';
import { CONTENT_POS, guessedTags } from './tags';

const NONE: ReadonlySet<string> = new Set();
const ACRONYM = /^\p{Lu}{2,}$/u;
const CAPITAL = /^\p{Lu}/u;
const LOWER_CASE = /\p{Ll}/u;

function plainKey(form: string, language: string): string {
  return wordKey(form, language).replaceAll('’', "'");
}

/** `learnt` are function words beyond those that are built in. */
function isFunctionWord(form: string, language: string, learnt = NONE): boolean {
  if (learnt.size > 0 && learnt.has(wordKey(form, language))) return true;
  const { functionWords, enclitic } = languageOf(language);
  if (!functionWords) return false;
  const word = plainKey(form, language);
  return (
    functionWords.has(word) ||
    functionWords.has((enclitic ? word.replace(enclitic, '') : word).replace(/\.$/, ''))
  );
}

/** Goes by the token's part of speech, or else by its form alone. */
export function isContentWord(
  { form, pos }: Pick<Token, 'form' | 'pos'>,
  language: string,
  learnt = NONE,
): boolean {
  return pos
    ? CONTENT_POS.has(pos) && /\p{L}/u.test(form)
    : isWord(form) && !isFunctionWord(form, language, learnt);
}

/** Whether a word that is mostly a function word is a content word in this sentence. */
function isException(tokens: readonly Token[], at: number, language: string): boolean {
  const { form } = tokens[at];
  if (
    ACRONYM.test(form) &&
    [at - 1, at + 1].every((next) => !ACRONYM.test(tokens[next]?.form ?? ''))
  ) {
    return tokens.some((token) => LOWER_CASE.test(token.form));
  }
  if (!languageOf(language).homographs?.has(plainKey(form, language))) return false;
  // `in May`, which a tagger may miss.
  if (CAPITAL.test(form) && /^\p{Ll}+$/u.test(tokens[at - 1]?.form ?? '')) return true;
  return CONTENT_POS.has(posOfTag(guessedTags(tokens, language)[at]));
}

/** The tokens of a sentence that start as open units. */
export function stopsOf(tokens: readonly Token[], language: string, learnt = NONE): Token[] {
  return tokens.filter(
    (token, at) =>
      isContentWord(token, language, learnt) || (!token.pos && isException(tokens, at, language)),
  );
}

/** Whether a lemma is more than numbers, signs, addresses and function words. */
export function hasContent(lemma: string, language: string, learnt = NONE): boolean {
  return lemma.split(' ').some((word) => isWord(word) && !isFunctionWord(word, language, learnt));
}
