// The ways in which a form could be an inflection of a lemma, before any is weighed.
import { sharedStart } from '@libs/wordnet/text';
import { type Lemma, SHORTEST_STEM, type StemTable } from './stem-table';

/** An exchange of endings: the form is a stem and `off`, the lemma the same stem and `on`. */
export interface Exchange {
  readonly off: string;
  readonly on: string;
}

export interface Pairing extends Exchange {
  readonly lemma: Lemma;
  readonly stemLength: number;
}

const LONGEST_FORM_ENDING = 5;

/** A letter that is only doubled before an ending is no part of it: `klub`, `klubben`. */
export function exchangeOf(form: string, lemma: string): Exchange & { stemLength: number } {
  const stemLength = sharedStart(form, lemma);
  const [off, on] = [form.slice(stemLength), lemma.slice(stemLength)];
  const doubled = on === '' && off.length > 1 && off[0] === form[stemLength - 1];
  return { off: doubled ? off.slice(1) : off, on, stemLength };
}

/** Each lemma that differs from the form only in its ending. */
export function pairingsOf(form: string, stems: StemTable): Pairing[] {
  const pairings: Pairing[] = [];
  const shortest = Math.max(SHORTEST_STEM, form.length - LONGEST_FORM_ENDING);
  for (let length = form.length; length >= shortest; length--) {
    for (const lemma of stems.withStem(form.slice(0, length))) {
      // If the two go on alike, a longer stem has paired them already.
      if (lemma.word[length] !== form[length]) {
        pairings.push({ lemma, ...exchangeOf(form, lemma.word) });
      }
    }
  }
  return pairings;
}

/** The stem with another last vowel (`bøg`, `bog`), or with one that it has lost (`midl`, `middel`). */
function alternants(stem: string, vowels: ReadonlySet<string>): string[] {
  let at = stem.length - 1;
  while (at >= 0 && !vowels.has(stem[at])) at--;
  const others = [...vowels].filter((vowel) => vowel !== stem[at]);
  const changed = at > 0 && at < stem.length - 1 ? others : [];
  const lost = stem.length - at > 2 ? [...vowels] : [];
  return [
    ...changed.map((vowel) => stem.slice(0, at) + vowel + stem.slice(at + 1)),
    ...lost.map((vowel) => stem.slice(0, -1) + vowel + stem.slice(-1)),
  ];
}

/** Each lemma that differs from the form in its ending and in a vowel of its stem. */
export function alternatingPairingsOf(form: string, stems: StemTable): Pairing[] {
  const pairings: Pairing[] = [];
  const shortest = Math.max(SHORTEST_STEM + 1, form.length - LONGEST_FORM_ENDING + 1);
  for (let stemLength = form.length; stemLength >= shortest; stemLength--) {
    for (const stem of alternants(form.slice(0, stemLength), stems.vowels)) {
      for (const lemma of stems.withStem(stem)) {
        if (lemma.word.length > stem.length + 1 || lemma.word === form) continue;
        const { off, on } = exchangeOf(stem + form.slice(stemLength), lemma.word);
        pairings.push({ lemma, off, on, stemLength });
      }
    }
  }
  return pairings;
}
