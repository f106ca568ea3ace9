// What a page says in place of an action that the user may not take.

export function onlyAdministrators(action: string): string {
  return `Only an administrator may ${action}.`;
}

/** `wordnet` is its label, or words such as `a wordnet`. */
export function onlyEditorsOf(wordnet: string, action: string): string {
  return `Only an editor of ${wordnet} may ${action}. An administrator can make you one.`;
}
