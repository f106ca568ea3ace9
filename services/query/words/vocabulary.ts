import { languageOf } from '@libs/text/languages';
import { posRank } from '@libs/wordnet/pos';
import { compareText, hasDotlessI, withoutMarks, wordKey } from '@libs/wordnet/text';
import type { TextIndex } from '../graph/indexes/text-index';
import { senseNumberOf, wordOf } from '../graph/records/fields';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';

/** Finds literals by their words, in one wordnet or in all. Every word given to it is a `key`. */
export class Vocabulary {
  private unmarked?: TextIndex;
  private forms?: TextIndex;
  private dotless?: TextIndex;

  private constructor(
    readonly snapshot: Snapshot,
    readonly words: TextIndex,
    readonly wordnet: string,
    /** The wordnet's language; empty for all wordnets. */
    readonly language: string,
  ) {}

  static async open(snapshot: Snapshot, wordnet: string, pacer: Pacer): Promise<Vocabulary> {
    const language = wordnet && snapshot.catalog.requireWordnet(wordnet).language;
    const words = await snapshot.index('word', pacer);
    const vocabulary = new Vocabulary(snapshot, words, wordnet, language);
    if (hasDotlessI(language)) vocabulary.dotless = await snapshot.index('dotless', pacer);
    return vocabulary;
  }

  /** Must come before any look-up but `exactly`, which is most often enough. */
  async prepareFallbacks(pacer: Pacer): Promise<this> {
    this.unmarked = await this.snapshot.index('unmarked', pacer);
    this.forms = await this.snapshot.index('form', pacer);
    return this;
  }

  key(text: string): string {
    return wordKey(text, this.language);
  }

  keyOf(literal: number): string {
    return this.key(wordOf(this.snapshot.log, literal));
  }

  lookUp(index: TextIndex, value: string): number[] {
    const { snapshot, wordnet } = this;
    const literals = snapshot.lookUp(index, value);
    return wordnet ? literals.filter((node) => snapshot.wordnetOf(node) === wordnet) : literals;
  }

  exactly(word: string): number[] {
    const literals = this.lookUp(this.words, word);
    if (!this.dotless) return literals;
    const all = new Set([...literals, ...this.lookUp(this.dotless, word)]);
    return [...all].filter((literal) => this.keyOf(literal) === word);
  }

  withoutMarks(word: string): number[] {
    const bare = withoutMarks(word);
    return [...this.exactly(bare), ...this.lookUp(this.unmarked!, bare)];
  }

  /** The literals for which the wordnet lists this form. */
  listedAs(form: string): number[] {
    const listed = this.lookUp(this.forms!, form);
    return listed.length > 0 ? listed : this.lookUp(this.forms!, withoutMarks(form));
  }

  /** The literals of which it is an inflected form, by the wordnet's own lists or built-in rules. */
  inflectedAs(form: string): number[] {
    const { inflection } = languageOf(this.language);
    const regular = inflection?.partsOfSpeech.flatMap((pos) =>
      inflection
        .basesOf(form, pos)
        .flatMap((base) => this.exactly(base))
        .filter((literal) => this.snapshot.posOf(literal) === pos),
    );
    return [...new Set([...this.listedAs(form), ...(regular ?? [])])];
  }

  /** How literals spell a word, in lower case if any does; undefined if none has it. */
  spelling(word: string): string | undefined {
    const { snapshot } = this;
    const spellings = this.exactly(word)
      .sort((a, b) => snapshot.idOf(a) - snapshot.idOf(b))
      .map((literal) => wordOf(snapshot.log, literal));
    return spellings.includes(word) ? word : spellings[0];
  }
}

/**
 * Orders literals by wordnet, part of speech, the rank of their word and sense number, and keeps the
 * first of each synset.
 */
export function inSenseOrder(
  snapshot: Snapshot,
  literals: readonly number[],
  rankOf: (literal: number) => number = () => 0,
): number[] {
  const wordnets = [...snapshot.catalog.wordnets.keys()];
  const senses = literals.map((literal) => {
    const sense = senseNumberOf(snapshot.log, literal);
    const number = parseInt(sense, 10);
    const pos = snapshot.posOf(literal);
    return {
      literal,
      wordnet: wordnets.indexOf(snapshot.wordnetOf(literal)),
      pos,
      posRank: posRank(pos),
      rank: rankOf(literal),
      number: Number.isNaN(number) ? Number.MAX_VALUE : number,
      sense,
    };
  });
  senses.sort(
    (a, b) =>
      a.wordnet - b.wordnet ||
      a.posRank - b.posRank ||
      compareText(a.pos, b.pos) ||
      a.rank - b.rank ||
      a.number - b.number ||
      compareText(a.sense, b.sense) ||
      snapshot.idOf(a.literal) - snapshot.idOf(b.literal),
  );
  const synsets = new Set<number>();
  return senses
    .map(({ literal }) => literal)
    .filter((literal) => synsets.size < synsets.add(snapshot.log.synsetOf(literal)).size);
}
