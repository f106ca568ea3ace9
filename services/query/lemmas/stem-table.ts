/** A word of the wordnet in one part of speech, in lower case and without marks. */
export interface Lemma {
  readonly word: string;
  readonly pos: string;
}

/** How many of its last letters a lemma may lose in an inflected form. */
export const LONGEST_LEMMA_ENDING = 3;
export const SHORTEST_STEM = 2;

const NONE: readonly Lemma[] = [];
const VOWEL = /^[aeiouyæøœıаеиоуъыэюяіїєαεηιουω]/;

/** A wordnet's lemmas by their possible stems, and how they end. It only ever grows. */
export class StemTable {
  /** The vowels that the lemmas have, if they are written in a Latin, Cyrillic or Greek alphabet. */
  readonly vowels = new Set<string>();
  readonly partsOfSpeech = new Set<string>();
  private readonly byStem = new Map<string, Lemma[]>();
  private readonly endings = new Map<string, number>();
  private readonly letters = new Set<string>();

  add(lemma: Lemma): void {
    const { word, pos } = lemma;
    if (this.withStem(word).some((each) => each.word === word && each.pos === pos)) return;
    this.partsOfSpeech.add(pos);
    const shortest = Math.max(SHORTEST_STEM, word.length - LONGEST_LEMMA_ENDING);
    for (let length = word.length; length >= shortest; length--) {
      const [stem, ending] = [word.slice(0, length), word.slice(length)];
      if (!this.byStem.get(stem)?.push(lemma)) this.byStem.set(stem, [lemma]);
      this.endings.set(`${ending} ${pos}`, this.countEnding(ending, pos) + 1);
    }
    for (const letter of word) {
      if (this.letters.has(letter)) continue;
      this.letters.add(letter);
      if (VOWEL.test(letter.normalize('NFD'))) this.vowels.add(letter);
    }
  }

  /** The lemmas that are this stem and an ending, which may be empty. */
  withStem(stem: string): readonly Lemma[] {
    return this.byStem.get(stem) ?? NONE;
  }

  has(word: string): boolean {
    return this.withStem(word).some((each) => each.word === word);
  }

  /** How many lemmas of a part of speech end so. */
  countEnding(ending: string, pos: string): number {
    return this.endings.get(`${ending} ${pos}`) ?? 0;
  }
}
