import { quote } from '@libs/mlwn/formula';
import { FormulaError } from '@libs/mlwn/formula-error';
import { HydraError, property } from '@libs/platform/errors';
import { LIKELY } from '@libs/text/likelihood';
import { wordKey } from '@libs/wordnet/text';
import { type Order, SearchMode } from '@proto/query/v1/query';
import { Match } from '@proto/query/v1/summary';
import type { Engine } from '../engine';
import type { NodeSet } from '../graph/collections/node-set';
import { lowestIds } from '../graph/lowest-ids';
import type { Snapshot } from '../graph/snapshot';
import type { Lemmatisers } from '../lemmas/lemmatisers';
import type { Reading } from '../lemmas/readings';
import { Pacer } from '../pacer';
import { multiwordReadings } from '../senses/multiwords';
import { textOf } from '../views/summaries';
import { nearWords } from '../words/spelling';
import { inSenseOrder, Vocabulary } from '../words/vocabulary';
import { synsetsNamed } from './by-name';
import { inOrder } from './order';

export interface Search {
  readonly text: string;
  readonly mode: SearchMode;
  readonly wordnet?: string;
  readonly exact?: boolean;
  readonly order?: Order;
}

export interface Results {
  readonly total: number;
  readonly match: Match;
  readonly words: string[];
  /** The nodes from one place to another in the results' order. */
  slice(start: number, end: number): number[];
}

function byId(snapshot: Snapshot, set: NodeSet): Results {
  return {
    total: set.size,
    match: Match.UNSPECIFIED,
    words: [],
    slice(start, end) {
      if (start >= Math.min(end, set.size)) return [];
      return Array.from(lowestIds(snapshot, set, end).subarray(start), (id) => snapshot.nodeOf(id));
    },
  };
}

function bySense(
  snapshot: Snapshot,
  match: Match,
  literals: readonly number[],
  wordOrder?: readonly string[],
): Results {
  const keyOf = (literal: number): string => wordKey(textOf(snapshot, literal));
  const order = match === Match.EXACT ? [] : (wordOrder ?? literals.map(keyOf).sort());
  const rankOf = (literal: number): number => order.indexOf(keyOf(literal));
  const senses = inSenseOrder(snapshot, literals, match === Match.EXACT ? undefined : rankOf);
  return {
    total: senses.length,
    match: senses.length > 0 ? match : Match.UNSPECIFIED,
    words: [...new Set(senses.map((literal) => textOf(snapshot, literal)))],
    slice: (start, end) => senses.slice(start, end).map((node) => snapshot.log.synsetOf(node)),
  };
}

/** The word's readings in each of the wordnets, the likeliest first. */
async function readingsIn(
  vocabularies: readonly Vocabulary[],
  text: string,
  lemmatisers: Lemmatisers,
  pacer: Pacer,
): Promise<Reading[]> {
  const readings: Reading[] = [];
  for (const { snapshot, wordnet } of vocabularies) {
    const lemmatiser = await lemmatisers.open(snapshot, wordnet, pacer);
    const found = lemmatiser.readingsOf({ form: text });
    readings.push(...(found.length > 0 ? found : await multiwordReadings(lemmatiser, text, pacer)));
  }
  return readings.sort((a, b) => b.likelihood - a.likelihood);
}

async function searchWord(
  snapshot: Snapshot,
  lemmatisers: Lemmatisers,
  search: Search,
  pacer: Pacer,
): Promise<Results> {
  const { text, wordnet = '' } = search;
  const vocabularies: Vocabulary[] = [];
  for (const id of wordnet ? [wordnet] : snapshot.catalog.wordnets.keys()) {
    vocabularies.push(await Vocabulary.open(snapshot, id, pacer));
  }
  const exact = vocabularies.flatMap((each) => each.exactly(each.key(text)));
  if (exact.length > 0 || search.exact || !wordKey(text))
    return bySense(snapshot, Match.EXACT, exact);

  const wordnets = vocabularies.map((each) => each.wordnet);
  const named = await synsetsNamed(snapshot, wordnets, text.trim(), pacer);
  if (named.length > 0) {
    const slice = (start: number, end: number): number[] => named.slice(start, end);
    return { total: named.length, match: Match.EXACT, words: [], slice };
  }

  const readings = await readingsIn(vocabularies, text, lemmatisers, pacer);
  // What is spelled exactly here is the word without its clitic or prefix.
  const found = (match: Match): Results | undefined => {
    const literals = readings
      .filter((each) => (each.match === Match.EXACT ? Match.BASE_FORM : each.match) === match)
      .map(({ literal }) => literal);
    if (literals.length === 0) return undefined;
    const order = literals.map((literal) => wordKey(textOf(snapshot, literal)));
    return bySense(
      snapshot,
      match,
      literals,
      match === Match.GUESSED_BASE_FORM ? order : undefined,
    );
  };
  const sure = found(Match.WITHOUT_MARKS) ?? found(Match.BASE_FORM) ?? found(Match.NEAR_SPELLING);
  if (sure) return sure;
  const guessed = found(Match.GUESSED_BASE_FORM);
  if (guessed && readings[0].likelihood >= LIKELY) return guessed;
  const vocabulary = await Vocabulary.open(snapshot, wordnet, pacer);
  const near = await nearWords(vocabulary, vocabulary.key(text), pacer);
  const literals = near.flatMap((each) => vocabulary.exactly(each));
  return guessed && near.length === 0
    ? guessed
    : bySense(snapshot, Match.NEAR_SPELLING, literals, near);
}

/** A fault's place in a formula that the user never saw would only confuse. */
function withoutPlace(error: unknown): never {
  const cause = property(error, 'cause');
  if (!(cause instanceof FormulaError)) throw error;
  throw new HydraError(
    'invalid_argument',
    cause.reason.replace(/^./, (first) => first.toUpperCase()),
  );
}

async function find(
  snapshot: Snapshot,
  { evaluator, lemmatisers }: Pick<Engine, 'evaluator' | 'lemmatisers'>,
  search: Search,
  signal?: AbortSignal,
): Promise<Results> {
  const { text, mode, wordnet } = search;
  if (mode === SearchMode.FORMULA) {
    return byId(snapshot, await evaluator.select(snapshot, text, { wordnet, signal }));
  }
  evaluator.checkLength(text, 'The search');
  if (mode !== SearchMode.REGEX)
    return searchWord(snapshot, lemmatisers, search, new Pacer(signal));
  const formula = `<literal>word(#${quote(text)})`;
  const found = await evaluator.select(snapshot, formula, { wordnet, signal }).catch(withoutPlace);
  return byId(snapshot, found);
}

export async function runSearch(
  snapshot: Snapshot,
  engine: Pick<Engine, 'evaluator' | 'lemmatisers'>,
  search: Search,
  signal?: AbortSignal,
): Promise<Results> {
  const results = await find(snapshot, engine, search, signal);
  if (!search.order) return results;
  const all = results.slice(0, results.total);
  const { tagCounts } = engine.evaluator;
  const sorted = await inOrder(snapshot, all, search.order, tagCounts, new Pacer(signal));
  return { ...results, slice: (start, end) => sorted.slice(start, end) };
}
