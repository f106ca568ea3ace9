// What the encoder is given, and the rows of vectors that it gives back.
import { createHash } from 'node:crypto';

export interface Text {
  /**
   * A `sentence` gets a row for the whole and then one for each word. A `gloss` is a synset's
   * words and its definition, and gets one row.
   */
  readonly kind: 'sentence' | 'gloss';
  /** Its words, joined by `SEPARATOR`. */
  readonly words: string;
  /** A digest of both. An edited text is another text, so no vector is ever out of date. */
  readonly key: number;
}

const SEPARATOR = '\0';
const GLOSS_WORDS = 3;

export function joinWords(words: readonly string[]): string {
  return words.map((word) => word.replaceAll(SEPARATOR, ' ')).join(SEPARATOR);
}

export function textOf(kind: Text['kind'], words: string): Text {
  const digest = createHash('sha1').update(kind).update(words).digest();
  return { kind, words, key: Number(digest.readBigUInt64LE() >> 11n) };
}

export function sentenceText(forms: readonly string[]): Text {
  return textOf('sentence', joinWords(forms));
}

export function glossText(words: readonly string[], definition: string): Text {
  return textOf('gloss', joinWords([words.slice(0, GLOSS_WORDS).join(', '), ':', definition]));
}

export function wordsOf({ words }: Pick<Text, 'words'>): string[] {
  return words.split(SEPARATOR);
}
