import { saysAnything } from '@libs/corpus/judgements';
import { comparePositions } from '@libs/corpus/units';
import type { Token } from '@proto/annotation/v1/model';
import { personName } from '../corpora/assignments';
import type { Extra, FileSentence, FileUnit } from '../formats/corpus-file';
import type { StoredJudgement } from '../model/judgement';
import { type Markup, PUBLIC, type StoredSentence, type StoredUnit } from '../model/sentence';
import { CAUSES, REASONS } from './file-terms';
import { type SenseResolver, tokensFrom } from './resolver';

/** Where a sentence goes. */
export type Address = Pick<StoredSentence, 'id' | 'corpusNumber' | 'documentId' | 'index'>;

/** Gives the tokens of a sentence that start as open units. */
export type Stops = (tokens: readonly Token[]) => Token[];

export function extraText(extra: Extra | undefined): string {
  return extra ? JSON.stringify(extra) : '';
}

function isoTime(time: string | undefined): string | undefined {
  const date = time ? new Date(time) : undefined;
  // A Timestamp holds the years 1 to 9999; an invalid date is in none.
  return date && date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= 9999
    ? date.toISOString()
    : undefined;
}

function judgementFrom(
  sentence: FileSentence,
  unit: FileUnit,
  resolver: SenseResolver,
): StoredJudgement | undefined {
  if (!unit.judgement) return undefined;
  const { reason, doubt, comment, author, time, automatic, reviews = [] } = unit.judgement;
  const senses = unit.judgement.senses.map((name) => resolver.sense(name, sentence, unit));
  if (reviews.length > 0 && senses.length > 0) {
    const { synsetId } = senses[0];
    const causes = [...CAUSES].filter(([term]) => reviews.includes(term));
    senses[0] = {
      ...senses[0],
      marks: causes.map(([, cause]) => ({ cause, synsetId, revision: 0 })),
    };
  }
  const judgement = {
    senses,
    reason: senses.length > 0 ? undefined : REASONS.get(reason),
    doubt: doubt || undefined,
    comment: comment || undefined,
    author: author || undefined,
    time: isoTime(time),
    fill: automatic ? '' : undefined,
    madeOn: senses.length === 0 && reviews.includes('word-changed') ? '' : undefined,
  };
  return saysAnything(judgement) ? judgement : undefined;
}

function unitFrom(
  { tokens, lemma, sourceId, extra }: FileUnit,
  judgement?: StoredJudgement,
): StoredUnit {
  return {
    tokenIds: tokens.map((index) => index + 1),
    lemma: lemma || undefined,
    sourceId: sourceId || undefined,
    extra: extraText(extra) || undefined,
    judgement,
  };
}

function markupOf(units: StoredUnit[]): Markup {
  return { units: units.sort((a, b) => comparePositions(a.tokenIds, b.tokenIds)) };
}

function openUnits(file: FileSentence, tokens: readonly Token[], stopsIn: Stops): StoredUnit[] {
  if (!file.openContentWords) return [];
  const covered = new Set(file.units.flatMap((unit) => unit.tokens));
  return stopsIn(tokens)
    .filter(({ id }) => !covered.has(id - 1))
    .map(({ id }) => ({ tokenIds: [id] }));
}

/** A file's sentence as each of its layers sees it: the shared or gold one first. */
export function sentenceFrom(
  file: FileSentence,
  address: Address,
  stopsIn: Stops,
  resolver: SenseResolver,
): StoredSentence[] {
  const tokens = tokensFrom(file);
  const opened = openUnits(file, tokens, stopsIn);
  const judged = (units: readonly FileUnit[]): StoredUnit[] =>
    units.map((unit) => unitFrom(unit, judgementFrom(file, unit, resolver)));
  const initial = markupOf([
    ...(file.initialUnits ?? file.units).map((unit) => unitFrom(unit)),
    ...opened,
  ]);
  const differs = file.initialUnits !== undefined || file.units.some(({ judgement }) => judgement);
  const sentence: StoredSentence = {
    ...address,
    sourceId: file.sourceId ?? '',
    startsParagraph: file.startsParagraph ?? false,
    spaceBefore: file.spaceBefore ?? '',
    tokens,
    nextTokenId: tokens.length + 1,
    extra: extraText(file.extra),
    initial,
    annotator: PUBLIC,
    markup: differs ? markupOf([...judged(file.units), ...opened]) : initial,
  };
  const layers = new Map(
    file.layers?.map(({ annotator, units }) => [personName(annotator), units]),
  );
  return [
    sentence,
    ...[...layers].map(([annotator, units]) => ({
      ...sentence,
      annotator,
      markup: markupOf(judged(units)),
    })),
  ];
}
