// A verdict that was given for one word needs review once its token is corrected into another.
import { tokenFinder } from '@libs/corpus/tokens';
import { resembles, wordKey } from '@libs/wordnet/text';
import { Cause, Token } from '@proto/annotation/v1/model';
import type { StoredJudgement, StoredSense } from '../model/judgement';
import type { StoredUnit } from '../model/sentence';

interface Correction {
  /** The tokens as they were before it, by id. */
  readonly known: ReadonlyMap<number, Token>;
  readonly successors: ReadonlyMap<number, number>;
  /** The sentence's tokens after it. */
  readonly tokens: readonly Token[];
  readonly language: string;
}

/** A token of a unit, as it was and as it is. */
type Pair = readonly [old: Token, now: Token];

/** Stands for a token that has come back after so long that its word is not known. */
const UNKNOWN = Token.create();

/** Whether the token can still be a word of the sense. A form alone is given the benefit of the doubt. */
function fits({ form, lemma }: Token, parts: readonly string[], language: string): boolean {
  const key = wordKey(lemma || form, language);
  return parts.some((part) => (lemma ? part === key : resembles(key, part)));
}

function reviewedSenses(
  senses: readonly StoredSense[],
  pairs: readonly Pair[],
  language: string,
): readonly StoredSense[] {
  const keyOf = ({ form, lemma }: Token): string => wordKey(lemma || form, language);
  const changed = new Set(pairs.filter(([old, now]) => keyOf(old) !== keyOf(now)));
  if (changed.size === 0) return senses;
  const [was, is] = [0, 1].map((side) => pairs.map((pair) => keyOf(pair[side])).join(' '));
  return senses.map((sense): StoredSense => {
    const { chosenFor = was, marks = [], ...rest } = sense;
    const others = marks.filter(({ cause }) => cause !== Cause.WORD_CHANGED);
    const words = wordKey(sense.word ?? chosenFor, language);
    const parts = words.split(/[ -]/);
    const partsAt = (index: number): string[] =>
      pairs.length > 1 && parts.length === pairs.length ? [parts[index]] : [words, ...parts];
    // A marked sense is not cleared by the correction of another of its tokens.
    const suspect = sense.chosenFor === undefined ? changed : new Set(pairs);
    const holds =
      is === chosenFor ||
      pairs.every((pair, index) => !suspect.has(pair) || fits(pair[1], partsAt(index), language));
    if (holds) return { ...rest, ...(others.length > 0 && { marks: others }) };
    const mark = { cause: Cause.WORD_CHANGED, synsetId: sense.synsetId, revision: 0 };
    return { ...rest, chosenFor, marks: [...others, mark] };
  });
}

/** Marks what the senses cannot: a reason on another form, or another word under the same lemma. */
function reviewedWhole(
  judgement: StoredJudgement,
  pairs: readonly Pair[],
  language: string,
): StoredJudgement {
  const formOf = ({ form }: Token): string => wordKey(form, language);
  const changed = pairs.filter(([old, now]) => formOf(old) !== formOf(now));
  if (changed.length === 0) return judgement;
  const [was, is] = [0, 1].map((side) => pairs.map((pair) => formOf(pair[side])).join(' '));
  const hidesUnderLemma = ([old, now]: Pair): boolean =>
    now.lemma !== '' &&
    ![old.form, now.lemma].some((word) => resembles(formOf(now), wordKey(word, language)));
  const { madeOn, ...rest } = judgement;
  const doubtful =
    madeOn !== undefined ||
    rest.reason ||
    (rest.senses.length > 0 && changed.some(hidesUnderLemma));
  return doubtful && is !== madeOn ? { ...rest, madeOn: madeOn ?? was } : rest;
}

/** Gives a fitted unit its marks, or takes them off if the correction is taken back. */
export function reviewerAfter(correction: Correction): (unit: StoredUnit) => StoredUnit {
  const { known, successors, tokens, language } = correction;
  const predecessors = new Map([...successors].map(([old, now]) => [now, old]));
  const tokensWith = tokenFinder(tokens);
  return (unit) => {
    if (!unit.judgement) return unit;
    const pairs = tokensWith(unit.tokenIds).map((now): Pair => {
      return [known.get(predecessors.get(now.id) ?? now.id) ?? UNKNOWN, now];
    });
    if (pairs.every(([old, now]) => old === now)) return unit;
    const senses = reviewedSenses(unit.judgement.senses, pairs, language);
    return { ...unit, judgement: reviewedWhole({ ...unit.judgement, senses }, pairs, language) };
  };
}
