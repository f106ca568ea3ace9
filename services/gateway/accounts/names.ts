import { HydraError } from '@libs/platform/errors';
import { ANONYMOUS } from '@libs/platform/rpc/caller';
import { fold, normalise } from '@libs/wordnet/text';

const MAX_LENGTH = 60;

/** A person's name as work is signed with it. */
export function checkName(given: string): string {
  const name = normalise(given.trim());
  if (!name || name.length > MAX_LENGTH || /[\p{Cc}\p{Cs}]/u.test(name)) {
    const message = `A name has 1 to ${MAX_LENGTH} characters, none of them a control character.`;
    throw new HydraError('invalid_argument', message);
  }
  if (fold(name) === ANONYMOUS) {
    throw new HydraError('invalid_argument', `The name "${name}" is reserved; choose another.`);
  }
  return name;
}

/** `ana (2)`. A long name is cut to make room. */
export function numberedName(name: string, number: number): string {
  const suffix = ` (${number})`;
  return name.slice(0, MAX_LENGTH - suffix.length).replace(/\p{Cs}$/u, '') + suffix;
}
