// Excel saves CSV in the code page of the computer's language, and nothing in the file says which.
import { isUtf8 } from 'node:buffer';
import { evidentEncoding } from '@libs/platform/files/encoding';
import { baseLanguage } from '@libs/wordnet/text';

const LANGUAGES: Readonly<Record<string, string>> = {
  'windows-1250': 'bs cs hr hu pl ro sk sl sq',
  'windows-1251': 'be bg mk ru sr uk',
  'windows-1252': 'af ca da de en es eu fi fo fr ga gl id is it ms nb nl nn no pt sv sw',
  'windows-1253': 'el',
  'windows-1254': 'tr',
  'windows-1255': 'he',
  'windows-1256': 'ar fa ur',
  'windows-1257': 'et lt lv',
  'windows-1258': 'vi',
  'windows-874': 'th',
  Shift_JIS: 'ja',
  'EUC-KR': 'ko',
};

/** The code page of a language, for bytes that are not Unicode, not even with some damage. */
export function assumedEncoding(bytes: Buffer, language: string): string | undefined {
  if (evidentEncoding(bytes.subarray(0, 4096)) || isUtf8(bytes)) return undefined;
  let balance = 0;
  for (const character of bytes.toString()) {
    if (character > '\x7f') balance += character === '\ufffd' ? -1 : 1;
  }
  if (balance >= 0) return undefined;
  const base = baseLanguage(language);
  return Object.keys(LANGUAGES).find((page) => LANGUAGES[page].split(' ').includes(base));
}
