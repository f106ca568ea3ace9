import { languageOf } from '@libs/text/languages';
import { openingOf, partsOf } from '@libs/text/multiword-parts';
import { posRank } from '@libs/wordnet/pos';
import { compareText } from '@libs/wordnet/text';
import { type Multiword, type Spellings, Word } from '@proto/query/v1/sense';
import { Match } from '@proto/query/v1/summary';
import type { TextIndex } from '../graph/indexes/text-index';
import { countOf } from '../graph/records/fields';
import type { Lemmatiser } from '../lemmas/lemmatiser';
import type { Reading } from '../lemmas/readings';
import type { Pacer } from '../pacer';
import { textOf } from '../views/summaries';

/** A word of a sentence, or one of a hyphenated token, with what it may stand for in a multiword. */
interface Part {
  /** The index of its token. */
  readonly token: number;
  readonly form: string;
  /** What it may be a form of, in any multiword. */
  readonly bases: readonly string[];
  /** What it may be a form of by built-in rules, for each part of speech: `eke` is a word only in `eke out`. */
  readonly regular: ReadonlyMap<string, readonly string[]>;
  readonly spellings: readonly string[];
}

/** A literal whose words are these parts. */
interface Occurrence {
  readonly literal: number;
  readonly at: readonly number[];
}

type Found = Omit<Multiword, 'sentence'>;

/** A word this short is a preposition, a particle or a clitic, which is not inflected. */
const SHORT_WORD = 3;
const MOST_PARTS = 20;

function gapOf({ positions }: Found): number {
  return positions[positions.length - 1] - positions[0] + 1 - positions.length;
}

/** Finds a wordnet's multiword literals in sentences. */
export class MultiwordFinder {
  private readonly known = new Map<string, Omit<Part, 'token'>[]>();

  private constructor(
    readonly lemmatiser: Lemmatiser,
    private readonly openings: TextIndex,
  ) {}

  static async open(lemmatiser: Lemmatiser, pacer: Pacer): Promise<MultiwordFinder> {
    return new MultiwordFinder(
      lemmatiser,
      await lemmatiser.vocabulary.snapshot.index('opening', pacer),
    );
  }

  /** The literals whose words occur in order, with at most `maxGap` others among them. */
  async find(words: readonly Word[], maxGap: number, pacer: Pacer): Promise<Found[]> {
    const parts = (
      await pacer.map(words.entries(), ([token, word]) => this.partsOf(word, token))
    ).flat();
    const found: Found[] = [];
    await pacer.each(parts.keys(), (first) => {
      const whole = this.startingAt(parts, first, maxGap).filter(({ at }) =>
        // A hyphenated token is in a multiword with all its parts, or not at all.
        at.every((index) =>
          [index - 1, index + 1].every(
            (next) => at.includes(next) || parts[next]?.token !== parts[index].token,
          ),
        ),
      );
      found.push(...this.merged(whole, parts).filter(({ positions }) => positions.length > 1));
    });
    return found;
  }

  /** The multiwords that are all the words of this text, however these are inflected. */
  readingsOf(text: string): Reading[] {
    const parts = this.partsOf(Word.fromPartial({ form: text }), 0);
    return this.startingAt(parts, 0, 0)
      .filter(({ at }) => at.length === parts.length)
      .map(({ literal }) => ({ literal, match: Match.BASE_FORM, likelihood: 1 }));
  }

  /** With the index `part`, it lists the word's companions too. */
  spellingsOf(word: Word, index?: TextIndex): Spellings {
    const { vocabulary } = this.lemmatiser;
    const parts = this.analyse(word);
    const companions = new Set<string>();
    // A token is in a multiword with all its parts, so its first will do.
    for (const spelling of parts.at(0)?.spellings ?? []) {
      for (const literal of index ? vocabulary.lookUp(index, openingOf(spelling, '')) : []) {
        const words = partsOf(textOf(vocabulary.snapshot, literal), vocabulary.language);
        // The longest word is likely the rarest.
        const others = words.filter((each) => each !== spelling);
        companions.add(others.sort((a, b) => b.length - a.length).at(0) ?? spelling);
      }
    }
    return { spellings: parts.flatMap(({ spellings }) => spellings), companions: [...companions] };
  }

  private partsOf(word: Word, token: number): Part[] {
    const key = JSON.stringify([word.form, word.lemmas, word.taughtLemmas]);
    const parts = this.known.get(key) ?? this.analyse(word);
    this.known.set(key, parts);
    return parts.map((part) => ({ ...part, token }));
  }

  private analyse(word: Word): Omit<Part, 'token'>[] {
    const { language } = this.lemmatiser.vocabulary;
    const { inflection } = languageOf(language);
    const forms = partsOf(word.form, language);
    // A stop is no word, but it takes a place between words, which a hyphen does not.
    if (forms.length > MOST_PARTS || word.form.startsWith('.')) forms.splice(0, Infinity, '.');
    return forms.map((form) => {
      const own = forms.length === 1 ? word : Word.fromPartial({ form });
      const stated = own.lemmas.flatMap((lemma) => partsOf(lemma, language).join(' '));
      const bases = [...new Set([...stated, ...this.lemmatiser.basesOf(own)])];
      const regular = new Map(
        inflection?.partsOfSpeech.map((pos) => [pos, inflection.basesOf(form, pos)]),
      );
      const spellings = [...new Set([form, ...bases, ...[...regular.values()].flat()])];
      return { form, bases, regular, spellings };
    });
  }

  private startingAt(parts: readonly Part[], first: number, maxGap: number): Occurrence[] {
    const { vocabulary } = this.lemmatiser;
    const before = this.cliticBefore(parts, first);
    const seconds = new Set([
      ...parts.slice(first + 1, first + 2 + maxGap).flatMap(({ spellings }) => spellings),
      ...before,
    ]);
    const literals = new Set<number>();
    for (const one of parts.at(first)?.spellings ?? []) {
      for (const two of seconds) {
        for (const literal of vocabulary.lookUp(this.openings, openingOf(one, two)))
          literals.add(literal);
      }
    }
    return [...literals]
      .sort((a, b) => vocabulary.snapshot.idOf(a) - vocabulary.snapshot.idOf(b))
      .flatMap((literal) => this.place(literal, parts, first, maxGap) ?? []);
  }

  /** A reflexive pronoun may stand before its verb, where the literal has it after: `се казва`. */
  private cliticBefore(parts: readonly Part[], first: number): string[] {
    const form = parts[first - 1]?.form;
    return languageOf(this.lemmatiser.vocabulary.language).reflexives?.has(form) ? [form] : [];
  }

  /** The nearest places of the literal's words from a first one on, if they leave no wider gap. */
  private place(
    literal: number,
    parts: readonly Part[],
    first: number,
    maxGap: number,
  ): Occurrence | undefined {
    const { snapshot, language } = this.lemmatiser.vocabulary;
    const words = partsOf(textOf(snapshot, literal), language);
    const pos = snapshot.posOf(literal);
    const fits = ({ form, bases, regular }: Part, index: number): boolean => {
      const word = words[index];
      if (form === word) return true;
      // Only a verb's first word takes a verb's endings: `turned the offer` is no `turn off`.
      if ((index === 0 || pos === 'n') && regular.get(pos)?.includes(word)) return true;
      return (index === 0 || word.length > SHORT_WORD) && bases.includes(word);
    };
    if (!fits(parts[first], 0)) return undefined;
    if (pos === 'v' && words.length === 2 && this.cliticBefore(parts, first).includes(words[1])) {
      return { literal, at: [first - 1, first] };
    }
    const at = [first];
    const end = Math.min(parts.length, first + words.length + maxGap);
    for (let next = first + 1; next < end && at.length < words.length; next++) {
      if (fits(parts[next], at.length)) at.push(next);
    }
    return at.length === words.length ? { literal, at } : undefined;
  }

  /** One multiword for each word found, by the smallest gap and then the most words. */
  private merged(occurrences: readonly Occurrence[], parts: readonly Part[]): Found[] {
    const { vocabulary } = this.lemmatiser;
    const { snapshot } = vocabulary;
    const found = new Map<string, Found>();
    for (const { literal, at } of occurrences) {
      const key = vocabulary.keyOf(literal);
      const positions = new Set<number>();
      for (const [nth, index] of at.entries()) {
        // Between neighbouring parts there can only be a hyphen, which belongs to the word.
        const from = at[nth - 1] === index - 1 ? parts[index - 1].token : parts[index].token;
        for (let token = from; token <= parts[index].token; token++) positions.add(token);
      }
      const { word = textOf(snapshot, literal), pos = [], count = 0 } = found.get(key) ?? {};
      found.set(key, {
        positions: [...positions],
        word,
        pos: [...new Set([...pos, snapshot.posOf(literal)])].sort(
          (a, b) => posRank(a) - posRank(b),
        ),
        count: count + countOf(snapshot.log, literal),
      });
    }
    return [...found.values()].sort(
      (a, b) =>
        gapOf(a) - gapOf(b) ||
        b.positions.length - a.positions.length ||
        compareText(a.word, b.word),
    );
  }
}

/** The multiwords of which a text of several words is an inflected form. */
export async function multiwordReadings(
  lemmatiser: Lemmatiser,
  text: string,
  pacer: Pacer,
): Promise<Reading[]> {
  if (!text.trim().includes(' ')) return [];
  return (await MultiwordFinder.open(lemmatiser, pacer)).readingsOf(text);
}
