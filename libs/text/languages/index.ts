import { baseLanguage } from '@libs/wordnet/text';
import type { Language } from '../language';
import { BULGARIAN } from './bulgarian';
import { DANISH } from './danish';
import { ENGLISH } from './english/english';
import { FRENCH } from './french';
import { GERMAN } from './german';
import { ITALIAN } from './italian';
import { PORTUGUESE } from './portuguese';
import { RUSSIAN } from './russian';
import { SPANISH } from './spanish';

const LANGUAGES = new Map<string, Language>([
  ['bg', BULGARIAN],
  ['da', DANISH],
  ['de', GERMAN],
  ['en', ENGLISH],
  ['es', SPANISH],
  ['fr', FRENCH],
  ['it', ITALIAN],
  ['pt', PORTUGUESE],
  ['ru', RUSSIAN],
]);
const UNKNOWN: Language = {};

/** What is built in for a BCP 47 tag, which may be nothing. */
export function languageOf(tag: string): Language {
  return LANGUAGES.get(baseLanguage(tag)) ?? UNKNOWN;
}
