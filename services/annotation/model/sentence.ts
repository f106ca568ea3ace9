import type { Place, Sentence, Tally, Token, Unit } from '@proto/annotation/v1/model';
import {
  hasVerdict,
  isAutomatic,
  judgementMessage,
  reviewsOf,
  type StoredJudgement,
} from './judgement';

export interface StoredUnit {
  readonly tokenIds: readonly number[];
  /** Its tokens that have been deleted. They rejoin it if that is undone. */
  readonly lostIds?: readonly number[];
  readonly lemma?: string;
  readonly sourceId?: string;
  readonly extra?: string;
  readonly judgement?: StoredJudgement;
}

/** What one layer holds in one sentence. */
export interface Markup {
  readonly units: readonly StoredUnit[];
  /** Units that deleted tokens have left with none, or with those of another unit. */
  readonly shelved?: readonly StoredUnit[];
}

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
  /** `initial` itself, until the layer first changes the sentence. */
  readonly markup: Markup;
}

/** Stands where an annotator's name would, for the shared or gold layer. */
export const PUBLIC = '';

/** What identifies a unit in its sentence and layer. */
export function unitKey({ tokenIds }: Pick<StoredUnit, 'tokenIds'>): string {
  return tokenIds.join();
}

export function positionsOf(tokens: readonly Token[]): Map<number, number> {
  return new Map(tokens.map(({ id }, position) => [id, position]));
}

/** Orders lists of positions as the text does: by the first, then the shorter list first. */
export function comparePositions(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((position, index) => position !== b[index]);
  return differing < 0 || differing >= b.length ? a.length - b.length : a[differing] - b[differing];
}

export function inTextOrder<Item extends Pick<StoredUnit, 'tokenIds'>>(
  units: readonly Item[],
  tokens: readonly Token[],
): Item[] {
  const positions = positionsOf(tokens);
  return units
    .map((unit) => ({ unit, at: unit.tokenIds.map((id) => positions.get(id) ?? -1) }))
    .sort((a, b) => comparePositions(a.at, b.at))
    .map(({ unit }) => unit);
}

/** Every unit of the sentences, each with its own. */
export function unitsOf(
  sentences: readonly StoredSentence[],
): { sentence: StoredSentence; unit: StoredUnit }[] {
  return sentences.flatMap((sentence) => sentence.markup.units.map((unit) => ({ sentence, unit })));
}

/** The same for sentences as messages. */
export function unitsIn(sentences: readonly Sentence[]): { sentence: Sentence; unit: Unit }[] {
  return sentences.flatMap((sentence) => sentence.units.map((unit) => ({ sentence, unit })));
}

export function tokensOf(tokens: readonly Token[], tokenIds: readonly number[]): Token[] {
  return tokens.filter(({ id }) => tokenIds.includes(id));
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ form, spaceAfter }) => form + spaceAfter).join('');
}

export function tallyOf(units: readonly StoredUnit[]): Tally {
  const tally = { units: units.length, judged: 0, automatic: 0, doubtful: 0, review: 0 };
  for (const { judgement } of units) {
    if (!judgement) continue;
    if (hasVerdict(judgement)) tally.judged++;
    if (isAutomatic(judgement)) tally.automatic++;
    if (judgement.doubt) tally.doubtful++;
    if (reviewsOf(judgement).length > 0) tally.review++;
  }
  return tally;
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
