import { fold } from '@libs/wordnet/text';

/** The form in which people's names are matched, as at sign-in: `Ana` is `ana`. */
export function nameKey(name: string): string {
  return fold(name.trim());
}
