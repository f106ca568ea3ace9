// A sense that was chosen for one word needs review once its token is corrected into another.
import { tokensOf } from '@libs/corpus/tokens';
import { resembles, wordKey } from '@libs/wordnet/text';
import { Cause, type Token } from '@proto/annotation/v1/model';
import type { StoredSense } from '../model/judgement';
import type { StoredUnit } from '../model/sentence';

interface Correction {
  readonly before: readonly Token[];
  readonly after: readonly Token[];
  readonly language: string;
}

/** Whether the token can still be a word of the sense. A form alone is given the benefit of the doubt. */
function fits({ form, lemma }: Token, words: string, language: string): boolean {
  const key = wordKey(lemma || form, language);
  const parts = [words, ...words.split(/[ -]/)];
  return parts.some((part) => (lemma ? part === key : resembles(key, part)));
}

/** The unit with its senses marked, or no longer marked if the correction is taken back. */
export function reviewedAfter(
  unit: StoredUnit,
  { before, after, language }: Correction,
): StoredUnit {
  const { judgement, tokenIds } = unit;
  const keyOf = ({ form, lemma }: Token): string => wordKey(lemma || form, language);
  const [old, now] = [tokensOf(before, tokenIds), tokensOf(after, tokenIds)];
  const changed = now.filter((token) =>
    old.some((each) => each.id === token.id && keyOf(each) !== keyOf(token)),
  );
  if (!judgement || changed.length === 0) return unit;

  const senses = judgement.senses.map((sense): StoredSense => {
    const { chosenFor = old.map(keyOf).join(' '), marks = [], ...rest } = sense;
    const others = marks.filter(({ cause }) => cause !== Cause.WORD_CHANGED);
    const words = wordKey(sense.word ?? chosenFor, language);
    const holds =
      now.map(keyOf).join(' ') === chosenFor ||
      changed.every((token) => fits(token, words, language));
    if (holds) return { ...rest, ...(others.length > 0 && { marks: others }) };
    const mark = { cause: Cause.WORD_CHANGED, synsetId: sense.synsetId, revision: 0 };
    return { ...rest, chosenFor, marks: [...others, mark] };
  });
  return { ...unit, judgement: { ...judgement, senses } };
}
