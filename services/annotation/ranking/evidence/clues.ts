import type { Occurrence, Wording } from '../memory/words';

/**
 * What two uses of a word may share. A shape is a content word's part of speech, or any other
 * word's form, so shapes tell `run a shop` from `run to it` whatever the nouns are.
 */
export const CLUES = [
  'form',
  'before',
  'after',
  'secondBefore',
  'secondAfter',
  'bothBefore',
  'shapeBefore',
  'shapeAfter',
  'shapesAfter',
  'shapesAround',
  'nounBefore',
  'nounAfter',
  'verbAfter',
  'prepositionAfter',
] as const;

export type Clue = (typeof CLUES)[number];

/** How many tokens away a clue may be. */
const REACH = 4;

const pair = (first: number, second: number): number => Math.imul(first, 0x9e3779b1) ^ second;

function shapeAt({ forms, classes }: Wording, at: number): number {
  const letter = classes[at];
  return letter === ' ' || letter === 'p' ? forms[at] : letter.charCodeAt(0);
}

/** The stem of the nearest word of a class, or 0. */
function nearest({ stems, classes }: Wording, letter: string, from: number, step: 1 | -1): number {
  for (let away = 1; away <= REACH; away++) {
    if (classes[from + away * step] === letter) return stems[from + away * step];
  }
  return 0;
}

/** Writes a code for each of `CLUES`, in their order. It runs for every precedent of a unit. */
export function readClues({ wording, first, last }: Occurrence, codes: Int32Array): void {
  const { forms } = wording;
  const before = shapeAt(wording, first - 1);
  const after = shapeAt(wording, last + 1);
  codes[0] = forms[first];
  codes[1] = forms[first - 1];
  codes[2] = forms[last + 1];
  codes[3] = forms[first - 2];
  codes[4] = forms[last + 2];
  codes[5] = pair(forms[first - 2], forms[first - 1]);
  codes[6] = before;
  codes[7] = after;
  codes[8] = pair(after, shapeAt(wording, last + 2));
  codes[9] = pair(before, after);
  codes[10] = nearest(wording, 'n', first, -1);
  codes[11] = nearest(wording, 'n', last, 1);
  codes[12] = nearest(wording, 'v', last, 1);
  codes[13] = nearest(wording, 'p', last, 1);
}
