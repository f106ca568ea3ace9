import { languageOf } from '@libs/text/languages';
import { LIKELY } from '@libs/text/likelihood';
import { resembles, withoutMarks } from '@libs/wordnet/text';
import type { Word } from '@proto/query/v1/sense';
import { Match } from '@proto/query/v1/summary';
import type { Vocabulary } from '../words/vocabulary';
import type { ConfirmedEndings, Endings } from './endings';
import type { ExampleForms } from './example-forms';
import type { Analysis, FormSource } from './form-table';
import {
  chosenReadings,
  guessedReadings,
  LOOSE,
  MOST_LEMMAS,
  withGuesses,
} from './guessed-readings';
import { guessesFor, missingLemma, regularBases } from './guesses';
import { literalsOf, OTHER_POS, read, type Reading, respelled, spelled } from './readings';

/** What has been learnt of a language that has no built-in rules. */
interface Guessing {
  readonly endings: Endings;
  readonly confirmed: ConfirmedEndings;
  readonly examples: ExampleForms;
  readonly occurs: (word: string) => boolean;
}

export type Form = Pick<Word, 'form'> & Partial<Pick<Word, 'taughtLemmas' | 'taughtSynsetIds'>>;

const LONGEST_WORD = 200;

/** Finds the lemmas of forms in one wordnet. Search, candidates and multiwords all ask it. */
export class Lemmatiser {
  constructor(
    readonly vocabulary: Vocabulary,
    private readonly sources: readonly FormSource[],
    private readonly guessing?: Guessing,
  ) {}

  /** The literals that a form may stand for, in no order; one may come several times. */
  readingsOf({ form, taughtLemmas = [], taughtSynsetIds = [] }: Form): Reading[] {
    const key = this.uninflected(this.vocabulary.key(form));
    const sure = this.sure(key, taughtLemmas);
    if (key.length > LONGEST_WORD || key.includes(' ')) return sure;
    const guesses = this.guessed(key, sure.length > 0, taughtLemmas.length > 0);
    if (sure.length > 0) return withGuesses(this.vocabulary, sure, guesses);
    const chosen = taughtSynsetIds.flatMap((id) => chosenReadings(this.vocabulary, id, key));
    return withGuesses(this.vocabulary, [], [...chosen, ...guesses, ...this.ofParts(key)]);
  }

  /** What a word of a multiword may be a form of. These need be no literals themselves. */
  basesOf(word: Form): string[] {
    const { vocabulary, guessing } = this;
    const key = withoutMarks(vocabulary.key(word.form));
    const listed = this.analysesOf(key).map(({ lemma }) => lemma);
    if (!guessing)
      return [...listed, ...vocabulary.listedAs(key).map((literal) => vocabulary.keyOf(literal))];
    const likely = this.readingsOf(word).filter(({ likelihood }) => likelihood >= LIKELY);
    return [
      ...listed,
      ...(word.taughtLemmas ?? []).map(withoutMarks),
      ...likely.map(({ literal }) => withoutMarks(vocabulary.keyOf(literal))),
      ...regularBases(key, guessing.endings).map((base) => base.word),
    ];
  }

  /** The likeliest lemma of a form, given that the wordnet lacks it. A name stays as it is written. */
  missingLemma({ form, taughtLemmas, likelyPos }: Word): string {
    const { vocabulary, guessing } = this;
    const key = this.uninflected(vocabulary.key(form));
    const [listed] = this.analysesOf(withoutMarks(key))
      .filter(({ lemma }) => lemma)
      .sort((a, b) => b.count - a.count || a.lemma.length - b.lemma.length);
    const known = taughtLemmas.at(0) ?? listed?.lemma;
    if (known) return known === key ? form : known;
    if (likelyPos === 'name' || key.length > LONGEST_WORD || key.includes(' ')) return form;
    const lemma = guessing
      ? missingLemma(withoutMarks(key), guessing.endings, guessing.occurs)
      : (languageOf(vocabulary.language).inflection?.lemmaOf(key, likelyPos) ?? key);
    // Without a tag, nothing tells whether the capital at the start of a sentence is a name's.
    const plain = likelyPos !== '' || lemma !== vocabulary.key(form);
    return plain ? lemma : form;
  }

  private uninflected(key: string): string {
    const { inflectingPrefix } = languageOf(this.vocabulary.language);
    const bare = inflectingPrefix ? key.replace(inflectingPrefix, '') : key;
    return bare !== key && this.vocabulary.exactly(key).length === 0 ? bare : key;
  }

  private analysesOf(form: string): Analysis[] {
    return this.sources.flatMap((source) => source.analysesOf(form));
  }

  private sure(key: string, taught: readonly string[] = []): Reading[] {
    const { vocabulary } = this;
    const inflected = read(vocabulary.inflectedAs(key), Match.BASE_FORM);
    const found = this.weighed([...spelled(vocabulary, key), ...inflected], key, taught);
    if (found.length > 0) return found;
    const near = respelled(vocabulary, key);
    if (near.length > 0) return near;
    // A token that was cut before clitics were, or in a language that has no rule for them.
    const [word] = key.split(/['’ʼ]/).sort((a, b) => b.length - a.length);
    const { enclitic, proclitic } = languageOf(vocabulary.language);
    const hasClitic = enclitic?.test(key) || proclitic?.test(key);
    return hasClitic && word !== key && word !== '' ? this.sure(word) : [];
  }

  /** Adds the lemmas that files and people have given the form, and weighs all by how often. */
  private weighed(found: readonly Reading[], key: string, taught: readonly string[]): Reading[] {
    const { vocabulary } = this;
    const ruled = !this.guessing && found.length > 0;
    // Built-in rules know the irregular forms, so a lemma that is unlike the form is a synonym.
    const analyses = [
      ...taught.map((lemma, at) => ({ lemma, pos: '', count: at === 0 ? 2 : 1 })),
      ...(ruled ? [] : this.analysesOf(withoutMarks(key))),
    ].filter(({ lemma }) => lemma && (!ruled || resembles(key, lemma)));
    if (analyses.length === 0) return [...found];
    const bare = (literal: number): string => withoutMarks(vocabulary.keyOf(literal));
    const words = new Set(found.map(({ literal }) => bare(literal)));
    const lemmas = new Set(
      analyses.map(({ lemma }) => lemma).filter((each) => !words.has(withoutMarks(each))),
    );
    const all = [
      ...found,
      ...read(
        [...lemmas].flatMap((lemma) => literalsOf(vocabulary, lemma)),
        Match.BASE_FORM,
      ),
    ];
    // With built-in rules, a tagger and the wordnet's counts tell the lemmas apart.
    if (!this.guessing) return all;
    const weights = all.map(({ literal }) =>
      analyses
        .filter(({ lemma }) => withoutMarks(lemma) === bare(literal))
        .reduce(
          (sum, { pos, count }) =>
            sum +
            (count || 1) * (!pos || pos === vocabulary.snapshot.posOf(literal) ? 1 : OTHER_POS),
          0.5,
        ),
    );
    const most = Math.max(...weights);
    return all.map((reading, at) => ({ ...reading, likelihood: weights[at] / most }));
  }

  private guessed(key: string, sure = false, taught = false): Reading[] {
    if (!this.guessing) return [];
    const form = withoutMarks(key);
    const { endings, confirmed, examples } = this.guessing;
    const guesses = [...guessesFor(form, endings, confirmed), ...examples.of(form)];
    const known = taught || this.analysesOf(form).some(({ lemma }) => lemma);
    return guessedReadings(this.vocabulary, guesses, { sure, known });
  }

  /** The words of a compound, the last first, or the longest where an apostrophe parts them. */
  private ofParts(key: string): Reading[] {
    const parts = key
      .split(/[-‐‑'’ʼ.]/)
      .filter((part) => /^\p{L}[\p{L}\p{M}]+$/u.test(part) && part !== key);
    const { functionWords } = languageOf(this.vocabulary.language);
    const words = parts.filter((part) => !functionWords?.has(part));
    const chosen = /['’ʼ]/.test(key)
      ? words.sort((a, b) => a.length - b.length).slice(-1)
      : words.slice(-MOST_LEMMAS);
    return chosen.flatMap((part, at) => {
      const sure = this.sure(part);
      return (sure.length > 0 ? sure : this.guessed(part)).map(({ literal, likelihood }) => ({
        literal,
        match: Match.GUESSED_BASE_FORM,
        likelihood: (likelihood * LOOSE) / (chosen.length - at),
      }));
    });
  }
}
