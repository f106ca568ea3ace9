import { overLimit, type Settings } from '@libs/platform/settings';
import { normalise } from '@libs/wordnet/text';
import { invalid } from '../wording/refusals';

export type Limits = Pick<
  Settings,
  'maxTextLength' | 'maxCommitOperations' | 'maxSynsetParts' | 'maxSynsetBytes'
>;

/** The characters that no XML file can hold, so that no export could give them back. */
// eslint-disable-next-line no-control-regex -- they are what is looked for
const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff\p{Cs}]/u;

/** A user's text as it is stored: in NFC, with plain line ends, trimmed. */
export function cleanText(text: string, limits: Pick<Settings, 'maxTextLength'>): string {
  if (text.length > limits.maxTextLength) {
    const length = text.length.toLocaleString('en');
    throw overLimit(limits, 'maxTextLength', `A text has ${length} characters`);
  }
  const unwritable = UNWRITABLE.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (!unwritable) return normalise(text).replace(/\r\n?/g, '\n').trim();
  throw invalid(`A text holds the control character U+${unwritable.padStart(4, '0')}.`);
}
