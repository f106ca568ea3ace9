// Reading sentences and writing changes by the tokens' forms.
import type { Sentence } from '@proto/annotation/v1/model';

/** The unit whose tokens have these forms. */
export function unitOf(sentence: Sentence, forms: string) {
  const unit = sentence.units.find(({ tokenIds }) => formsOf(sentence, tokenIds) === forms);
  if (!unit) throw new Error(`No unit "${forms}" among: ${unitForms(sentence).join(', ')}`);
  return unit;
}

export const formsOf = ({ tokens }: Sentence, tokenIds: number[]) =>
  tokenIds.map((id) => tokens.find((token) => token.id === id)?.form).join(' ');

export const unitForms = (sentence: Sentence) =>
  sentence.units.map(({ tokenIds }) => formsOf(sentence, tokenIds));

export const textOf = (sentences: Sentence[]) =>
  sentences
    .map(
      ({ spaceBefore, tokens }) => spaceBefore + tokens.map((t) => t.form + t.spaceAfter).join(''),
    )
    .join('');

export const sensesOf = (sentence: Sentence, forms: string) =>
  unitOf(sentence, forms).judgement?.senses.map(({ synsetId, literalId }) => ({
    synsetId,
    literalId,
  }));

export const unitChange = ({ id }: Sentence, before, after, gold = false) => ({
  sentenceId: id,
  gold,
  kind: { $case: 'units', value: { before, after } },
});

export const tokenChange = ({ id }: Sentence, previousTokenId: number, before, after) => ({
  sentenceId: id,
  kind: { $case: 'tokens', value: { previousTokenId, before, after } },
});

/** The change that gives a unit a sense, or a whole judgement. */
export function judging(sentence: Sentence, forms: string, verdict, gold = false) {
  const unit = unitOf(sentence, forms);
  const judgement = verdict && 'synsetId' in verdict ? { senses: [verdict] } : verdict;
  return unitChange(sentence, [unit], [{ ...unit, judgement }], gold);
}

export function grouping(sentence: Sentence, forms: string[], rest = {}, gold = false) {
  const tokenIds = forms.map((form) => sentence.tokens.find((token) => token.form === form)?.id);
  const before = sentence.units.filter((unit) => unit.tokenIds.some((id) => tokenIds.includes(id)));
  return unitChange(sentence, before, [{ tokenIds, ...rest }], gold);
}
