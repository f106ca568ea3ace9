import type { FittedUnit, FittedUnits } from '@libs/corpus/fitting';
import { countStates } from '@libs/corpus/states';
import type { Place, Sentence, Tally, Token, Unit } from '@proto/annotation/v1/model';
import { judgementMessage, type StoredJudgement, withMarks } from './judgement';

export interface StoredUnit extends FittedUnit {
  readonly sourceId?: string;
  readonly extra?: string;
  readonly judgement?: StoredJudgement;
}

/** What one layer holds in one sentence. */
export type Markup = FittedUnits<StoredUnit>;

/** A sentence as one layer sees it. */
export interface StoredSentence {
  readonly id: number;
  readonly corpusNumber: number;
  readonly documentId: number;
  readonly index: number;
  readonly sourceId: string;
  readonly startsParagraph: boolean;
  readonly spaceBefore: string;
  readonly tokens: readonly Token[];
  readonly nextTokenId: number;
  readonly extra: string;
  /** What every layer starts with: units with no judgements. */
  readonly initial: Markup;
  /** Whose private layer this is; `PUBLIC` for the shared or gold one. */
  readonly annotator: string;
  /** The layer's units: `initial` itself, until the layer first changes the sentence. */
  readonly markup: Markup;
}

/** Stands where an annotator's name would, for the shared or gold layer. */
export const PUBLIC = '';

/** Every unit of the sentences, each with its sentence. */
export function unitsOf(
  sentences: readonly StoredSentence[],
): { sentence: StoredSentence; unit: StoredUnit }[] {
  return sentences.flatMap((sentence) => sentence.markup.units.map((unit) => ({ sentence, unit })));
}

/** Like `unitsOf`, for sentences that are messages. */
export function unitsIn(sentences: readonly Sentence[]): { sentence: Sentence; unit: Unit }[] {
  return sentences.flatMap((sentence) => sentence.units.map((unit) => ({ sentence, unit })));
}

export function tallyOf(units: readonly StoredUnit[]): Tally {
  return countStates(units.map(({ judgement }) => withMarks(judgement)));
}

export function placeOf(sentence: StoredSentence, tokenIds: readonly number[]): Place {
  const { documentId, id, index } = sentence;
  return { documentId, sentenceId: id, sentenceIndex: index, tokenIds: [...tokenIds] };
}

export function unitMessage(unit: StoredUnit, imported: string): Unit {
  return {
    tokenIds: [...unit.tokenIds],
    lemma: unit.lemma ?? '',
    sourceId: unit.sourceId ?? '',
    judgement: unit.judgement && judgementMessage(unit.judgement, imported),
    extra: unit.extra ?? '',
  };
}

export function sentenceMessage(sentence: StoredSentence, imported: string): Sentence {
  const { corpusNumber, initial, annotator, markup, tokens, ...plain } = sentence;
  return {
    ...plain,
    tokens: [...tokens],
    units: markup.units.map((unit) => unitMessage(unit, imported)),
  };
}

export function synsetsOf(units: readonly StoredUnit[]): number[] {
  const senses = units.flatMap(({ judgement }) => judgement?.senses ?? []);
  return senses.map(({ synsetId }) => synsetId).filter(Boolean);
}
