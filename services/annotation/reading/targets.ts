// What a search through a corpus stops at.
import { hasSense } from '@libs/corpus/judgements';
import { isInState } from '@libs/corpus/states';
import { tokensOf } from '@libs/corpus/tokens';
import { HydraError, messageOf } from '@libs/platform/errors';
import type { Call } from '@libs/platform/rpc/server';
import { overLimit } from '@libs/platform/settings';
import { normalise } from '@libs/wordnet/text';
import type { Token } from '@proto/annotation/v1/model';
import { type FindPlacesRequest, UnitState } from '@proto/annotation/v1/text';
import { sql } from 'kysely';
import { RE2JS } from 're2js';
import { analysisOf } from '../analysis/analysis';
import { Glossary } from '../analysis/glossary';
import { type Entry, givenLemma, lemmasOf, looseKey } from '../analysis/lookup';
import type { Block } from '../index/block';
import type { Slot } from '../index/corpus-index';
import { findingsOf } from '../index/findings';
import type { Indexer } from '../index/indexer';
import type { Lookups } from '../index/lookups';
import { ALL_STRETCHES, phraseFinder, stretchesWith, termOf } from '../index/postings';
import { type StoredJudgement, withMarks } from '../model/judgement';
import type { StoredCorpus } from '../model/layers';
import { type StoredSentence, type StoredUnit, unitsOf } from '../model/sentence';
import type { SentenceQuery } from '../storage/sentences';
import type { Dependencies } from '../dependencies';

/** The units of a sentence that match, or tokens as units of their own. */
type Matcher = (sentence: StoredSentence) => readonly Pick<StoredUnit, 'tokenIds'>[];

export interface Target {
  /** Passes over sentences that cannot match, where the tables know. */
  readonly narrow?: (query: SentenceQuery) => SentenceQuery;
  /** Gives the stretches of a block of the index in which it may match. */
  readonly stretchesIn?: (block: Block, slot: Slot) => number | Promise<number>;
  matcherFor(sentences: readonly StoredSentence[]): Matcher | Promise<Matcher>;
}

/** For each state, the column that counts such units. */
const STATE_COUNTS = new Map<UnitState, string>([
  [UnitState.ANY, '1'],
  [UnitState.OPEN, 'coalesce(markups.open, sentences.unit_count)'],
  [UnitState.REVIEW, 'markups.review'],
  [UnitState.DOUBTFUL, 'markups.doubtful'],
  [UnitState.AUTOMATIC, 'markups.automatic'],
]);

function refuse(message: string): never {
  throw new HydraError('invalid_argument', message);
}

function judgementMatcher(test: (judgement?: StoredJudgement) => boolean): Target['matcherFor'] {
  return () =>
    ({ markup }) =>
      markup.units.filter(({ judgement }) => test(judgement));
}

function stateTarget(state: UnitState): Target {
  const count = STATE_COUNTS.get(state) ?? refuse('The state to look for is not set.');
  return {
    narrow: (query) => query.where(sql.raw(count), '>', 0),
    matcherFor: judgementMatcher((judgement) => isInState(withMarks(judgement), state)),
  };
}

function senseTarget(synsetId: number, annotator: string): Target {
  const uses = sql<number>`(select sentence_id from uses where synset_id = ${synsetId} and annotator = ${annotator})`;
  return {
    narrow: (query) => query.where('sentences.id', 'in', uses),
    matcherFor: judgementMatcher((judgement) => hasSense(judgement, synsetId)),
  };
}

/** Texts repeat their words, so each is tested once. */
function memoised<Word, Result>(test: (word: Word) => Result): (word: Word) => Result {
  const results = new Map<Word, Result>();
  return (word) => {
    let result = results.get(word);
    if (result === undefined) results.set(word, (result = test(word)));
    return result;
  };
}

/** The units that pass or hold a token that does, and the passing tokens that are in no unit. */
function matchingUnits(
  { tokens, markup }: StoredSentence,
  tokenPasses: (token: Token, index: number) => boolean,
  unitPasses: (unit: StoredUnit) => boolean,
): ReturnType<Matcher> {
  const ids = tokens.filter(tokenPasses).map(({ id }) => id);
  const units = markup.units.filter(
    (unit) => unit.tokenIds.some((id) => ids.includes(id)) || unitPasses(unit),
  );
  const loose = ids.filter((id) => !units.some(({ tokenIds }) => tokenIds.includes(id)));
  return [...units, ...loose.map((id) => ({ tokenIds: [id] }))];
}

function formOf({ tokens }: StoredSentence, { tokenIds }: StoredUnit): string {
  return tokensOf(tokens, tokenIds)
    .map(({ form }) => form)
    .join(' ');
}

function formTarget(form: string, language: string): Target {
  const key = memoised((word: string) => looseKey(word, language));
  const wanted = key(form) || refuse('Give a form to look for.');
  const words = wanted.split(' ');
  const matcher: Matcher = (sentence) =>
    matchingUnits(
      sentence,
      (token, at) =>
        key(token.form) === wanted ||
        words.every((word, offset) => key(sentence.tokens[at + offset]?.form ?? '') === word),
      (unit) =>
        words.length > 1 && unit.tokenIds.length > 1 && key(formOf(sentence, unit)) === wanted,
    );
  const find = phraseFinder(wanted, ['form']);
  return { stretchesIn: ({ postings }) => find(postings), matcherFor: () => matcher };
}

function regexTarget(source: string): Target {
  let pattern: RE2JS;
  try {
    pattern = RE2JS.compile(normalise(source), RE2JS.CASE_INSENSITIVE);
  } catch (error) {
    refuse(`The regular expression is not valid: ${messageOf(error)}`);
  }
  const found = memoised((word: string) => word !== '' && pattern.matcher(normalise(word)).find());
  const matcher: Matcher = (sentence) =>
    matchingUnits(
      sentence,
      ({ form, lemma }) => found(form) || found(lemma),
      (unit) =>
        found(unit.lemma ?? '') || (unit.tokenIds.length > 1 && found(formOf(sentence, unit))),
    );
  return { matcherFor: () => matcher };
}

function lemmaTarget(
  deps: Dependencies,
  index: Indexer,
  corpus: StoredCorpus,
  lemma: string,
  call: Call,
): Target {
  const wanted = looseKey(lemma, corpus.language) || refuse('Give a lemma to look for.');
  const isWanted = memoised((word: string) => looseKey(word, corpus.language) === wanted);
  const mayHave = memoised((entry: Entry) => [...lemmasOf(entry)].some(isWanted));
  const glossary = new Glossary(analysisOf(deps, corpus, call));
  const find = phraseFinder(wanted, ['lemma', 'form']);
  const term = termOf('lemma', wanted);
  let lookups: Lookups | undefined;
  return {
    async stretchesIn(block, slot) {
      // A text that has all its lemmas can be searched while the query service is away.
      if (block.wordings.length + block.suspects.wordings.length === 0) return find(block.postings);
      const isNearest = !lookups;
      lookups ??= await index.lookups.of(corpus, call.caller.name, call);
      const findings = await findingsOf(deps.store.read, slot, lookups);
      // The next match is usually near, and then reading on is quicker than looking a whole block up.
      if (isNearest && !findings.hasLemmas) return ALL_STRETCHES;
      return find(block.postings) | stretchesWith(await findings.lemmas(block, call), term);
    },
    async matcherFor(sentences) {
      const passing = new Set<StoredUnit>();
      const unstated = unitsOf(sentences).filter((item) => {
        const stated = givenLemma(item);
        if (isWanted(stated || formOf(item.sentence, item.unit))) passing.add(item.unit);
        return !stated;
      });
      for (const [at, entry] of (await glossary.entriesOf(unstated)).entries()) {
        if (mayHave(entry)) passing.add(unstated[at].unit);
      }
      return ({ tokens, markup: { units } }) => {
        const loose = tokens.filter(
          ({ id, form, lemma: own }) =>
            isWanted(own || form) && !units.some(({ tokenIds }) => tokenIds.includes(id)),
        );
        return [
          ...units.filter((unit) => passing.has(unit)),
          ...loose.map(({ id }) => ({ tokenIds: [id] })),
        ];
      };
    },
  };
}

export function targetOf(
  deps: Dependencies,
  index: Indexer,
  corpus: StoredCorpus,
  annotator: string,
  target: FindPlacesRequest['target'],
  call: Call,
): Target {
  const { settings } = deps;
  if (typeof target?.value === 'string' && target.value.length > settings.maxFormulaLength) {
    throw overLimit(
      settings,
      'maxFormulaLength',
      `The text to find has ${target.value.length} characters`,
    );
  }
  switch (target?.$case) {
    case 'state':
      return stateTarget(target.value);
    case 'synsetId':
      return senseTarget(target.value, annotator);
    case 'form':
      return formTarget(target.value, corpus.language);
    case 'regex':
      return regexTarget(target.value);
    case 'lemma':
      return lemmaTarget(deps, index, corpus, target.value, call);
    default:
      return refuse(
        'Say what to look for: a state, a lemma, a synset, a form or a regular expression.',
      );
  }
}
