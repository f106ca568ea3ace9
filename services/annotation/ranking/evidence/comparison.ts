// Chooses the vectors that stand for a word in its sentence, and for each of its senses.
import { glossText, sentenceText, type Text } from '../../encoder/vectors/texts';
import type { Choice } from '../memory/choices';
import { type Library, type Passage, textOfPassage } from '../memory/library';
import { MARGIN, splitWords, stemOf } from '../memory/words';
import type { Evidence } from './features';
import type { History } from './history';
import type { Entry, Profile } from './profiles';
import type { Question } from './questions';

/** A unit with its plain evidence, and the texts among which it stands. */
export interface Asked {
  readonly question: Question;
  readonly evidence: Evidence;
  readonly library: Library;
}

/** One vector: the row 0 is that of the whole text. */
export interface Place {
  readonly text: Text;
  readonly row: number;
}

/** The vectors that stand for one candidate. */
export interface Sense {
  /** Its own gloss and its equivalents', by wordnet. */
  readonly glosses: ReadonlyMap<string, Place>;
  readonly neighbours: readonly Place[];
  readonly examples: readonly Place[];
  readonly uses: readonly Place[];
  readonly kin: readonly Place[];
  readonly here: readonly Place[];
}

/** All that is compared for one unit. */
export interface Comparison {
  readonly evidence: Evidence;
  readonly word: Place;
  /** The sentence and those around it. */
  readonly passage: readonly Place[];
  /** The same word elsewhere in the document. */
  readonly echoes: readonly Place[];
  readonly senses: readonly Sense[];
  /** The texts that need vectors, and those of them that are the document's own. */
  readonly texts: readonly Text[];
  readonly ownTexts: readonly Text[];
}

// Each vector costs the encoder's time once, so few are taken.
const MOST = { equivalents: 2, neighbours: 3, examples: 4, uses: 24, kin: 8, here: 8, echoes: 6 };
const ECHO_REACH = 40;
const PASSAGE_REACH = 1;

const entryPlaces = new WeakMap<Entry, { gloss: Place; examples: Place[] }>();

function placesOf(entry: Entry): { gloss: Place; examples: Place[] } {
  let places = entryPlaces.get(entry);
  if (places) return places;
  places = {
    gloss: { text: glossText(entry.words, entry.definition), row: 0 },
    examples: entry.usages.slice(0, MOST.examples).map(({ example, first }) => ({
      text: sentenceText(splitWords(example)),
      row: first - MARGIN + 1,
    })),
  };
  entryPlaces.set(entry, places);
  return places;
}

function usePlace({ wording, first }: Pick<Choice, 'wording' | 'first'>): Place {
  return { text: textOfPassage(wording), row: first - MARGIN + 1 };
}

function senseOf(
  { entry, neighbours, equivalents }: Profile,
  history: History,
  index: number,
): Sense {
  // A bare list of words says little, so it stands for the synset only if nothing defines that.
  const defined = [entry, ...equivalents].filter(({ definition }) => definition);
  const entries = defined.length > 0 ? defined.slice(0, 1 + MOST.equivalents) : [entry];
  const isParent = ({ id }: Entry): number => Number(entry.parentIds.includes(id));
  const away = ({ wording }: Choice): number => Math.abs(wording.index - index);
  return {
    glosses: new Map(entries.reverse().map((each) => [each.wordnet, placesOf(each).gloss])),
    neighbours: neighbours
      .filter(({ definition }) => definition)
      .sort((a, b) => isParent(b) - isParent(a))
      .slice(0, MOST.neighbours)
      .map((each) => placesOf(each).gloss),
    examples: [entry, ...equivalents]
      .flatMap((each) => placesOf(each).examples)
      .slice(0, MOST.examples),
    uses: history.elsewhere.slice(0, MOST.uses).map(usePlace),
    kin: history.kin.slice(0, MOST.kin).map(usePlace),
    here: [...history.here]
      .sort((a, b) => away(a) - away(b))
      .slice(0, MOST.here)
      .map(usePlace),
  };
}

export function comparisonFor({ question, evidence, library }: Asked): Comparison {
  const { tokens, documentId, index } = question.unit.sentence;
  const [at] = question.indices;
  const text = sentenceText(tokens.map(({ form }) => form));
  const within = (reach: number): Passage[] =>
    library
      .passages(documentId)
      .slice(Math.max(0, index - reach), index + reach + 1)
      .filter((passage) => passage.index !== index);
  const stem = stemOf(tokens[at].lemma || tokens[at].form);
  const echoes = within(ECHO_REACH)
    .filter(({ stems }) => stem && stems.includes(stem))
    .sort((a, b) => Math.abs(a.index - index) - Math.abs(b.index - index))
    .slice(0, MOST.echoes)
    .map((wording) => usePlace({ wording, first: wording.stems.indexOf(stem) }));
  const passage = [text, ...within(PASSAGE_REACH).map(textOfPassage)].map((each) => ({
    text: each,
    row: 0,
  }));
  const senses = question.profiles.map((profile, nth) =>
    senseOf(profile, evidence.histories[nth], index),
  );
  const ownTexts = [...passage, ...echoes].map((place) => place.text);
  const theirs = senses.flatMap(({ glosses, ...lists }) => [
    ...glosses.values(),
    ...Object.values(lists).flat(),
  ]);
  const texts = [...ownTexts, ...theirs.map((place) => place.text)];
  return { evidence, word: { text, row: at + 1 }, passage, echoes, senses, texts, ownTexts };
}
