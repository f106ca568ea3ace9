import { canonicalPos } from '@libs/wordnet/pos';
import { compareText } from '@libs/wordnet/text';
import type { Candidate, CandidateList, Word } from '@proto/query/v1/sense';
import { Match } from '@proto/query/v1/summary';
import { countOf, senseKeyOf, senseNumberOf, wordOf } from '../graph/records/fields';
import type { Snapshot } from '../graph/snapshot';
import { isGuess, type Reading, respelled, spelled } from '../lemmas/readings';
import { inSenseOrder, type Vocabulary } from '../words/vocabulary';
import type { MultiwordFinder } from './multiwords';

/** The ways in which a form matches a literal, the surest first. */
const MATCHES = [
  Match.EXACT,
  Match.WITHOUT_MARKS,
  Match.BASE_FORM,
  Match.NEAR_SPELLING,
  Match.GUESSED_BASE_FORM,
];

function candidateOf(snapshot: Snapshot, reading: Reading): Candidate {
  const { log } = snapshot;
  const { literal, likelihood } = reading;
  return {
    synsetId: snapshot.idOf(log.synsetOf(literal)),
    literalId: snapshot.idOf(literal),
    word: wordOf(log, literal),
    pos: snapshot.posOf(literal),
    sense: senseNumberOf(log, literal),
    key: senseKeyOf(log, literal),
    count: countOf(log, literal),
    guess: isGuess(reading),
    likelihood,
  };
}

/** Keeps each synset once. Known lemmas come first, then the more often counted: `found` lists `find` first. */
function inListOrder(
  vocabulary: Vocabulary,
  readings: readonly Reading[],
  known: readonly string[] = [],
): Reading[] {
  const { snapshot } = vocabulary;
  const { log } = snapshot;
  const byLiteral = new Map<number, Reading>();
  const lemmas = new Map<string, { key: string; place: number; count: number; of: number[] }>();
  for (const reading of readings.toSorted((a, b) => b.likelihood - a.likelihood)) {
    const { literal } = reading;
    if (byLiteral.has(literal)) continue;
    byLiteral.set(literal, reading);
    const word = vocabulary.keyOf(literal);
    const key = `${word} ${snapshot.posOf(literal)}`;
    const place =
      (known.includes(word) ? known.indexOf(word) : known.length + 1) - reading.likelihood;
    const lemma = lemmas.get(key) ?? { key, place, count: 0, of: [] };
    lemma.count += countOf(log, literal);
    lemma.of.push(literal);
    lemmas.set(key, lemma);
  }
  const ranks = new Map(
    [...lemmas.values()]
      .sort((a, b) => a.place - b.place || b.count - a.count || compareText(a.key, b.key))
      .flatMap(({ of }, rank) => of.map((literal) => [literal, rank] as const)),
  );
  return inSenseOrder(snapshot, [...byLiteral.keys()], (literal) => ranks.get(literal) ?? 0)
    .flatMap((literal) => byLiteral.get(literal) ?? [])
    .sort((a, b) => b.likelihood - a.likelihood);
}

/** The senses that a word may have. With `allLemmas`, its form is looked up in any case. */
export function candidatesOf(
  finder: MultiwordFinder,
  word: Word,
  allLemmas: boolean,
): CandidateList {
  const { lemmatiser } = finder;
  const { vocabulary } = lemmatiser;
  const { snapshot } = vocabulary;
  const pos = canonicalPos(word.pos);
  const known = word.lemmas.map((lemma) => vocabulary.key(lemma));
  const fitting = (readings: Reading[]): Reading[] =>
    readings.filter(({ literal }) => !pos || snapshot.posOf(literal) === pos);

  const ofKnown = fitting(known.flatMap((lemma) => spelled(vocabulary, lemma)));
  const enough = !allLemmas && ofKnown.some(({ match }) => match === Match.EXACT);
  let readings = enough ? ofKnown : [...ofKnown, ...fitting(lemmatiser.readingsOf(word))];
  if (readings.every(isGuess)) {
    const near = known.flatMap((lemma) => respelled(vocabulary, lemma));
    const sure = fitting([...near, ...finder.readingsOf(word.form)]);
    if (sure.length > 0) readings = sure;
  }
  return {
    candidates: inListOrder(vocabulary, readings, known).map((each) => candidateOf(snapshot, each)),
    match: MATCHES.find((how) => readings.some(({ match }) => match === how)) ?? Match.UNSPECIFIED,
    missingLemma: readings.every(isGuess) ? lemmatiser.missingLemma(word) : '',
  };
}
