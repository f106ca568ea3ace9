// Lays the annotators' layers side by side.
import { hasVerdict, readingKey } from '@libs/corpus/judgements';
import { overlap } from '@libs/corpus/tokens';
import { inTextOrder, unitKey, unitsOver } from '@libs/corpus/units';
import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import type { Caller } from '@libs/platform/rpc/caller';
import { compareText } from '@libs/wordnet/text';
import { isAutomatic, type StoredJudgement } from '../model/judgement';
import { requireAdjudicator, type StoredCorpus } from '../model/layers';
import { type Markup, PUBLIC, type StoredSentence, type StoredUnit } from '../model/sentence';
import { documentsOf, requireCorpus } from '../storage/corpora';
import { readMarkups, readSentences } from '../storage/sentences';
import type { Db, Tables } from '../storage/tables';
import { followIfPossible, type Dependencies } from '../dependencies';

export interface JudgedUnit extends StoredUnit {
  readonly judgement: StoredJudgement;
}

/** Tokens that judged units tie together, with what each annotator made of them. */
export interface Span {
  /** The sentence, in the gold layer. */
  readonly sentence: StoredSentence;
  readonly tokenIds: readonly number[];
  /** Each annotator's units on the tokens, in the order of the annotators' names. */
  readonly readings: ReadonlyMap<string, readonly JudgedUnit[]>;
  readonly outcome: 'unopposed' | 'agreed' | 'senses' | 'boundaries';
  /** Whether a person has given any of the tokens a verdict in the gold layer. */
  readonly settled: boolean;
}

const SENTENCES_AT_ONCE = 200;

function isJudged(unit: StoredUnit): unit is JudgedUnit {
  return hasVerdict(unit.judgement) && !isAutomatic(unit.judgement);
}

function outcomeOf(readings: readonly (readonly JudgedUnit[])[]): Span['outcome'] {
  const differ = (keyOf: (units: readonly JudgedUnit[]) => string): boolean =>
    new Set(readings.map(keyOf)).size > 1;
  if (readings.length === 1) return 'unopposed';
  if (differ((units) => units.map(unitKey).join(' '))) return 'boundaries';
  return differ(readingKey) ? 'senses' : 'agreed';
}

export function spansOf(sentence: StoredSentence, markups: ReadonlyMap<string, Markup>): Span[] {
  const layers = [...markups]
    .filter(([annotator]) => annotator !== PUBLIC)
    .sort(([a], [b]) => compareText(a, b))
    .map(([annotator, { units }]) => [annotator, units.filter(isJudged)] as const);
  let groups: (readonly number[])[] = [];
  for (const unit of layers.flatMap(([, units]) => units)) {
    const touching = groups.filter((group) => overlap(unit.tokenIds, group));
    groups = [
      ...groups.filter((group) => !touching.includes(group)),
      [...new Set([...touching.flat(), ...unit.tokenIds])],
    ];
  }
  const spans = groups.map((group): Span => {
    const tokenIds = sentence.tokens.map(({ id }) => id).filter((id) => group.includes(id));
    const readings = layers
      .map(([annotator, units]) => [annotator, unitsOver(units, group)] as const)
      .filter(([, units]) => units.length > 0);
    return {
      sentence,
      tokenIds,
      readings: new Map(readings),
      outcome: outcomeOf(readings.map(([, units]) => units)),
      settled: unitsOver(sentence.markup.units, group).some(isJudged),
    };
  });
  return inTextOrder(spans, sentence.tokens);
}

export async function readSpans(db: Db, sentenceIds: readonly number[]): Promise<Span[]> {
  const markups = await readMarkups(db, sentenceIds);
  const sentences = await readSentences(db, PUBLIC, sentenceIds);
  return sentences.flatMap((sentence) => spansOf(sentence, markups.get(sentence.id) ?? new Map()));
}

/** The documents whose layers a request compares, if the caller may. */
export async function comparedDocuments(
  deps: Dependencies,
  request: { corpus: string; documentId: number },
  caller: Caller,
): Promise<{ corpus: StoredCorpus; documents: Tables['documents'][] }> {
  const db = deps.store.read;
  const corpus = await requireCorpus(db, request.corpus);
  requireAdjudicator(corpus, caller, 'compare the layers');
  if (!corpus.independent) {
    throw HydraError.explained('failed_precondition', {
      message: `The corpus "${corpus.id}" has one shared layer, so there is nothing to compare. Make it independent on its page, or import it with --independent.`,
      reason: 'corpus_not_independent',
      values: { corpus: corpus.id },
    });
  }
  await followIfPossible(deps);
  return { corpus, documents: await documentsOf(db, corpus, request.documentId) };
}

/** The ids of the sentences that any annotator has worked on, a few at a time. */
export async function* workedSentences(
  db: Db,
  documents: readonly Tables['documents'][],
): AsyncGenerator<number[]> {
  for (const { first_sentence_id: first, sentence_count } of documents) {
    const rows = await db
      .selectFrom('markups')
      .select('sentence_id')
      .distinct()
      .where('sentence_id', '>=', first)
      .where('sentence_id', '<', first + sentence_count)
      .where('annotator', '!=', PUBLIC)
      .orderBy('sentence_id')
      .execute();
    for (const ids of batches(
      rows.map((row) => row.sentence_id),
      SENTENCES_AT_ONCE,
    )) {
      yield ids;
      await pause();
    }
  }
}
