import { HydraError } from '@libs/platform/errors';
import { fold, inQuotes } from '@libs/wordnet/text';
import { languageName } from '../core/wording';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
/** BCP 47's grammar also admits longer ones, such as `danish`, but no language has one. */
const LANGUAGE_SUBTAG = /^[a-z]{2,3}($|[-_])/i;

function namesOf(tag: string): string[] {
  const own = new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag);
  return [languageName(tag), own ?? tag];
}

/** The tag for what was typed: a tag, or the English or own name of a language with a two-letter one. */
export function languageTag(typed: string): string {
  const text = typed.trim();
  if (!text || LANGUAGE_SUBTAG.test(text)) return text;
  const tags = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const named = tags.find((tag) => namesOf(tag).some((name) => fold(name) === fold(text)));
  if (named) return Intl.getCanonicalLocales(named)[0];
  const message = `No language is known as ${inQuotes(text)}. Give its tag, such as bg, hsb or pt-BR.`;
  throw new HydraError('invalid_argument', message);
}
