/** A part of speech as wordnets write it, `x` for any other class, or one of the finer `TAG_CLASSES`. */
export type Tag = string;

const TAG_CLASSES = new Map(
  Object.entries({
    name: 'n',
    copula: 'v',
    to: 'p',
    possessive: 'pron',
    determiner: 'x',
    auxiliary: 'x',
    number: 'x',
  }),
);

export function posOfTag(tag: Tag): string {
  return TAG_CLASSES.get(tag) ?? tag;
}

/** What is built in about one language. A language with none of it still works. */
export interface Language {
  /** Abbreviations that lead on to a name or a number, and so end no sentence. Without the last stop. */
  readonly leading?: ReadonlySet<string>;
  /** Abbreviations that may end a sentence. */
  readonly closing?: ReadonlySet<string>;
  /** Whether `3.` is an ordinal that a capital may follow. */
  readonly dottedOrdinals?: boolean;
  /** Whether every noun has a capital, so that one tells no name. */
  readonly capitalNouns?: boolean;
  /** A word's end that is a word of its own. */
  readonly enclitic?: RegExp;
  /** A word's start that is a word of its own. */
  readonly proclitic?: RegExp;
  /** A word's start that only inflects it. */
  readonly inflectingPrefix?: RegExp;
  /** Pronouns that a verb's literal has after it, and that a sentence may have before. */
  readonly reflexives?: ReadonlySet<string>;
  /** Words that join a verb in a multiword, and may stand after its object. */
  readonly particles?: ReadonlySet<string>;
  /** Prepositions that are particles too, where they have no object. */
  readonly objectlessParticles?: ReadonlySet<string>;
  /** Words that are no stops, unless `tag` finds a content word in one of the `homographs`. */
  readonly functionWords?: ReadonlySet<string>;
  readonly homographs?: ReadonlySet<string>;
  /** Rules that are complete enough for no ending to be learnt. */
  readonly inflection?: Inflection;
  /** Guesses a tag for each token of a sentence. */
  readonly tag?: (forms: readonly string[]) => Tag[];
}

export interface Inflection {
  readonly partsOfSpeech: readonly string[];
  /** What a folded form may be an inflection of. Many of these are no words: the wordnet decides. */
  basesOf(form: string, pos: string): string[];
  /** The likeliest lemma of a folded form that the wordnet lacks. `pos` may be empty. */
  lemmaOf(form: string, pos: string): string;
}

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
