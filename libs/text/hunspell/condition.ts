/** What one letter must be: among `letters`, or if `negated` not among them. */
interface LetterTest {
  readonly letters: string;
  readonly negated: boolean;
}

/** What the letters at one end of a word must be for an affix to attach there, such as `[^aeiou]y`. */
export type Condition = readonly LetterTest[];

const ANY: LetterTest = { letters: '', negated: true };

export function parseCondition(text: string): Condition {
  if (text === '.') return [];
  return Array.from(text.matchAll(/\[(\^?)([^\]]*)\]?|./gsu), ([whole, caret, letters]) => {
    if (whole.startsWith('[')) return { letters, negated: caret === '^' };
    return whole === '.' ? ANY : { letters: whole, negated: false };
  });
}

export function holdsAt(end: 'start' | 'end', word: string, condition: Condition): boolean {
  if (condition.length === 0) return true;
  const letters = [...word];
  if (letters.length < condition.length) return false;
  const from = end === 'start' ? 0 : letters.length - condition.length;
  return condition.every((test, at) => test.letters.includes(letters[from + at]) !== test.negated);
}
