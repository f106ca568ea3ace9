import { normaliseWord } from '@libs/wordnet/text';
import { type Draft, NEW_SYNSET, present } from '../drafts/draft';
import { definitionTexts } from '../drafts/synset-parts';

export interface Problem {
  /** The field to mend, as `fieldName` spells it. */
  readonly field: string;
  readonly message: string;
}

/** Names a field of the form, for messages and for moving the focus. */
export function fieldName(id: number, field: string): string {
  return `${id}.${field}`;
}

/** What the service would refuse, told before it is asked. What came incomplete may stay so. */
export function problemsOf(draft: Draft): Problem[] {
  const { base } = draft;
  const { synset } = present(draft);
  const isNew = base.id === NEW_SYNSET;
  const problems: Problem[] = [];
  const report = (id: number, field: string, message: string): void =>
    void problems.push({ field: fieldName(id, field), message });

  if (!synset.pos && (isNew || base.pos)) report(synset.id, 'pos', 'Choose a part of speech.');
  if (definitionTexts(synset).length === 0 && (isNew || definitionTexts(base).length > 0)) {
    report(synset.id, 'definition0', 'A synset needs a definition.');
  }
  if (synset.literals.length === 0 && !synset.gap && (isNew || base.literals.length > 0)) {
    report(synset.id, 'literals', 'A synset needs a literal, unless it is a lexical gap.');
  }
  for (const { id, word } of synset.literals) {
    if (base.literals.some((stored) => stored.id === id && stored.word === word)) continue;
    const typed = normaliseWord(word);
    if (!typed) report(id, 'word', 'A literal needs a word. Type one, or remove the literal.');
    else if (synset.literals.some((each) => each.id !== id && normaliseWord(each.word) === typed)) {
      report(id, 'word', `“${typed}” is in this synset twice.`);
    }
  }
  return problems;
}
