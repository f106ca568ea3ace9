import { resembles, sharedStart } from '@libs/wordnet/text';
import type { Guess } from './guesses';
import type { Lemma } from './stem-table';

/** What one example adds to a guess's score, and the most that all of them do. */
const SCORE = 0.1;
const MOST = 0.6;

/** The forms in which synsets' own examples have their words. This finds what no ending explains. */
export class ExampleForms {
  private readonly guesses = new Map<string, Guess[]>();

  /** Takes the example's form that is most like one of its synset's lemmas for a form of that one. */
  add(forms: readonly string[], lemmas: readonly Lemma[]): void {
    if (lemmas.some(({ word }) => forms.includes(word))) return;
    let best: { form: string; lemma: Lemma; shared: number } | undefined;
    for (const lemma of lemmas) {
      for (const form of forms.filter((each) => resembles(each, lemma.word))) {
        const shared = sharedStart(form, lemma.word);
        if (shared > (best?.shared ?? 0)) best = { form, lemma, shared };
      }
    }
    if (!best) return;
    const { form, lemma } = best;
    const known = this.of(form).find(({ word, pos }) => word === lemma.word && pos === lemma.pos);
    const score = Math.min(MOST, (known?.score ?? 0) + SCORE);
    this.guesses.set(form, [
      ...this.of(form).filter((each) => each !== known),
      { ...lemma, score },
    ]);
  }

  of(form: string): readonly Guess[] {
    return this.guesses.get(form) ?? [];
  }
}
