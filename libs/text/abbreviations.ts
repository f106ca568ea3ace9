import { type Language, words } from './language';
import type { TextToken } from './tokens';

/** What a word with a full stop is: `leading` ends no sentence, `dotted` seldom, `closing` often. */
export type Abbreviation = 'leading' | 'dotted' | 'closing';

/** Titles that turn up in the texts of any language. */
const TITLES = words('dr mr mrs ms prof st');
/** `I` is more often a pronoun or a numeral. */
const DOTTED = /^((?!I$)\p{Lu}|(\p{L}{1,2}\.)+\p{L}{1,2})$/u;
const BEFORE_NUMBER = /^(\p{Lu}\p{Ll}{1,2}|nos?|nr|art|p|ch)$/u;

/** What a word is, if the full stop after it is its own. */
function kindOf(word: string, next: string, language: Language): Abbreviation | undefined {
  const lower = word.toLowerCase();
  if (TITLES.has(lower) || language.leading?.has(lower)) return 'leading';
  if (language.dottedOrdinals && /^\d\d?$/.test(word)) return 'dotted';
  if (language.closing?.has(lower)) return 'closing';
  if (DOTTED.test(word)) return 'dotted';
  return /^\d/.test(next) && BEFORE_NUMBER.test(word) ? 'leading' : undefined;
}

/** Gives abbreviations their full stop. Returns the tokens, and which of them are abbreviations. */
export function joinAbbreviations(
  tokens: readonly TextToken[],
  language: Language,
): { tokens: TextToken[]; abbreviations: Map<TextToken, Abbreviation> } {
  const joined: TextToken[] = [];
  const abbreviations = new Map<TextToken, Abbreviation>();
  for (const [at, token] of tokens.entries()) {
    const word = token.form === '.' ? joined.at(-1) : undefined;
    const kind = word?.spaceAfter === '' && kindOf(word.form, tokens[at + 1]?.form ?? '', language);
    if (kind) {
      abbreviations.set(word, kind);
      Object.assign(word, { form: `${word.form}.`, spaceAfter: token.spaceAfter });
    } else {
      joined.push(token);
    }
  }
  return { tokens: joined, abbreviations };
}
