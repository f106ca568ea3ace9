import { HydraError } from '@libs/platform/errors';
import { overLimit, type Settings } from '@libs/platform/settings';
import { normalise } from '@libs/wordnet/text';

export type TextLimit = Pick<Settings, 'maxTextLength'>;

const UNPRINTABLE = /(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/u;

/** A person's text as it is stored: in NFC, with plain line ends, trimmed. `what` starts a refusal. */
export function givenText(given: string, what: string, limits: TextLimit): string {
  const text = normalise(given).replace(/\r\n?/g, '\n').trim();
  if (text.length > limits.maxTextLength) {
    const length = text.length.toLocaleString('en');
    throw overLimit(limits, 'maxTextLength', `${what} has ${length} characters`);
  }
  const code = UNPRINTABLE.exec(text)?.[0].charCodeAt(0).toString(16).toUpperCase();
  if (code === undefined) return text;
  const message = `${what} holds the control character U+${code.padStart(4, '0')}.`;
  throw new HydraError('invalid_argument', message);
}
