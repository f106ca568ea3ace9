// Lays the annotators' layers side by side.
import { hasVerdict, readingKey, verdictOf } from '@libs/corpus/judgements';
import { overlap } from '@libs/corpus/tokens';
import { inTextOrder, sameUnit, unitKey, unitsOver } from '@libs/corpus/units';
import { batches } from '@libs/platform/database/bulk';
import { HydraError } from '@libs/platform/errors';
import { pause, pauseIfDue } from '@libs/platform/pause';
import type { Caller } from '@libs/platform/rpc/caller';
import { compareText } from '@libs/wordnet/text';
import type { GoldComparison } from '@proto/annotation/v1/team';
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
  /** The gold layer's units on the tokens that a person has given a verdict. With any, it is settled. */
  readonly gold: readonly JudgedUnit[];
}

/** Reading and comparing this many, in a team's layers, takes a few milliseconds. */
export const SENTENCES_AT_ONCE = 40;

/** Whether a person has given the unit a verdict. */
export function isJudged(unit: StoredUnit): unit is JudgedUnit {
  return hasVerdict(unit.judgement) && !isAutomatic(unit.judgement);
}

function outcomeOf(readings: readonly (readonly JudgedUnit[])[]): Span['outcome'] {
  const differ = (keyOf: (units: readonly JudgedUnit[]) => string): boolean =>
    new Set(readings.map(keyOf)).size > 1;
  if (readings.length === 1) return 'unopposed';
  if (differ((units) => units.map(unitKey).join(' '))) return 'boundaries';
  return differ(readingKey) ? 'senses' : 'agreed';
}

/** Whether the gold layer has a verdict on the unit's tokens, and groups or judges them otherwise. */
export function differsFromGold(unit: JudgedUnit, { gold }: Span): boolean {
  const rivals = unitsOver(gold, unit.tokenIds);
  const isAlike = (other: JudgedUnit): boolean =>
    sameUnit(other, unit) && verdictOf(other.judgement) === verdictOf(unit.judgement);
  return rivals.length > 0 && !rivals.some(isAlike);
}

/** Counts how often each annotator differs from the gold layer. */
export class GoldCounts {
  private readonly counts = new Map<string, GoldComparison>();

  /** Returns whether anyone differs in this span. */
  add(span: Span): boolean {
    let differs = false;
    for (const [annotator, units] of span.readings) {
      for (const unit of units.filter(({ tokenIds }) => unitsOver(span.gold, tokenIds).length)) {
        const count = this.counts.get(annotator) ?? { annotator, units: 0, differing: 0 };
        this.counts.set(annotator, count);
        count.units++;
        if (!differsFromGold(unit, span)) continue;
        count.differing++;
        differs = true;
      }
    }
    return differs;
  }

  list(): GoldComparison[] {
    return [...this.counts.values()].sort((a, b) => compareText(a.annotator, b.annotator));
  }
}

function spansOf(sentence: StoredSentence, markups: ReadonlyMap<string, Markup>): Span[] {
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
      gold: unitsOver(sentence.markup.units, group).filter(isJudged),
    };
  });
  return inTextOrder(spans, sentence.tokens);
}

export async function readSpans(db: Db, sentenceIds: readonly number[]): Promise<Span[]> {
  const markups = await readMarkups(db, sentenceIds);
  const sentences = await readSentences(db, PUBLIC, sentenceIds);
  await pauseIfDue();
  return sentences.flatMap((sentence) => spansOf(sentence, markups.get(sentence.id) ?? new Map()));
}

/** The documents whose layers a request compares, if the caller may. */
export async function comparedDocuments(
  deps: Dependencies,
  request: { corpus: string; documentId: number; edition?: number },
  caller: Caller,
): Promise<{ corpus: StoredCorpus; documents: Tables['documents'][] }> {
  const db = deps.store.read;
  const corpus = await requireCorpus(db, request.corpus, request.edition);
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

/** The ids of the sentences that any annotator has worked on, a few at a time, until cancelled. */
export async function* workedSentences(
  db: Db,
  documents: Iterable<Tables['documents']>,
  signal: AbortSignal,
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
      signal.throwIfAborted();
      yield ids;
      await pause(signal);
    }
    await pauseIfDue();
  }
}
