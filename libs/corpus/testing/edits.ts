// Sentences, and random edits of them as a person makes them.
import { Reason, type Sense, Sentence } from '@proto/annotation/v1/model';
import fc from 'fast-check';
import { type Edit, invert } from '../changes';
import { statementOf } from '../judgements';
import { correctToken, deleteToken, insertToken, joinTokens, splitToken } from '../token-edits';
import { group, judge, senseOf, ungroup } from '../unit-edits';

/** A sentence in which every token is an open unit. */
export function sentenceOf(text: string, id = 1) {
  const tokens = [...text.matchAll(/(\w+|\S)(\s*)/g)].map(([, form, spaceAfter], index) => ({
    id: index + 1,
    form,
    spaceAfter,
  }));
  const units = tokens.map((token) => ({ tokenIds: [token.id] }));
  return Sentence.fromPartial({ id, tokens, units, nextTokenId: tokens.length + 1 });
}

/** A sentence apart from who judged its units, and when. */
export const contentOf = ({ tokens, nextTokenId, units }: Sentence) => ({
  tokens,
  nextTokenId,
  units: units.map(({ tokenIds, lemma, judgement }) => [tokenIds, lemma, statementOf(judgement)]),
});

export const inverseOf = (kind: Edit) => invert([{ sentenceId: 1, gold: false, kind }])[0].kind;

const pick = (items, at: number) => items[at % items.length];
const idsAt = (s, ...places: number[]) => [...new Set(places.map((at) => pick(s.tokens, at).id))];
const someUnit = (s, at: number) => pick(s.units, at)?.tokenIds ?? idsAt(s, at);

/** Each gives an edit, or nothing where the sentence does not allow one of its kind. */
const UNIT_EDITS = {
  choose: (s, a, b, senses) => judge(s, someUnit(s, a), { senses: [pick(senses, b)] }),
  name: (s, a) => judge(s, idsAt(s, a), { reason: Reason.NAME }),
  doubt: (s, a, b) => judge(s, someUnit(s, a), { doubt: b % 2 === 0 }),
  comment: (s, a, b) => judge(s, someUnit(s, a), { comment: pick(['', 'ask'], b) }),
  group: (s, a, b) => group(s, idsAt(s, a, b), 'a whole'),
  ungroup: (s, a) => s.units.length > 0 && ungroup(s, pick(s.units, a)),
};
const TOKEN_EDITS = {
  correct: (s, a, b) =>
    correctToken(s, pick(s.tokens, a), { form: 'x', lemma: pick(['y', 'z'], b), pos: 'n' }),
  split: (s, a) => splitToken(s, pick(s.tokens, a), 'up on|to'),
  join: (s, a) => s.tokens.length > 1 && joinTokens(s, pick(s.tokens.slice(0, -1), a)),
  prepend: (s, a) => insertToken(s, pick(s.tokens, a), 'before', 'new'),
  append: (s, a) => insertToken(s, pick(s.tokens, a), 'after', ','),
  delete: (s, a) => s.tokens.length > 1 && deleteToken(s, pick(s.tokens, a)),
};
const EDITS = { ...UNIT_EDITS, ...TOKEN_EDITS };

const stepsOf = (edits: object) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(20), fc.nat(20)), {
    minLength: 1,
    maxLength: 12,
    size: 'max',
  });

export const unitSteps = stepsOf(UNIT_EDITS);
export const anySteps = stepsOf(EDITS);

/** The edit that a step stands for in this sentence. */
export function editFor(
  sentence: Sentence,
  [kind, a, b]: [string, number, number],
  senses: Sense[] = [senseOf(1), senseOf(2), senseOf(3)],
): Edit {
  return EDITS[kind](sentence, a, b, senses) || EDITS.prepend(sentence, a);
}
