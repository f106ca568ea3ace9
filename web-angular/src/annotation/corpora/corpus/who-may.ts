import { inQuotes } from '@libs/wordnet/text';
import { onlyEditorsOf } from '../../../core/who-may';

/** Says that an action on a corpus takes an editor of its wordnet, which is given by its id. */
export function onlyEditors(wordnet: string | undefined, action: string): string {
  return onlyEditorsOf(wordnet ? `the wordnet ${inQuotes(wordnet)}` : 'a wordnet', action);
}

export function onlyAnnotators(action: string): string {
  return `Only annotators and editors may ${action}. An administrator can give you that role.`;
}
