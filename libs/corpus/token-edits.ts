// The edits that a person makes to tokens.
// The first part of a split or joined token keeps its id, and with it its units and judgements.
// An edit that cannot be made throws what to tell the user.
import { type Sentence, Token } from '@proto/annotation/v1/model';
import type { Edit } from './changes';
import { checkForm, checkTokensLeft } from './checks';
import { oneLine, positionOf } from './tokens';

export type Correction = Pick<Token, 'form' | 'lemma' | 'pos'>;

export function correctToken(sentence: Sentence, token: Token, correction: Correction): Edit {
  const { form, lemma, pos } = correction;
  const corrected = { ...token, form: requireForm(form), lemma: lemma.trim(), pos };
  return splice(sentence, positionOf(sentence.tokens, token.id), 1, [corrected]);
}

/** Splits a token where `parts` has a space, which the text gains, or a `|`, which it does not. */
export function splitToken(sentence: Sentence, token: Token, parts: string): Edit {
  const pieces = [...parts.trim().matchAll(/([^\s|]+)([\s|]*)/g)];
  if (pieces.length < 2) throw new Error('Put a space or a | where the token is to be split.');
  const tokens = pieces.map(([, form, gap], index) =>
    Token.fromPartial({
      ...(index === 0 ? { ...token, lemma: '' } : { id: sentence.nextTokenId + index - 1 }),
      form,
      spaceAfter: index === pieces.length - 1 ? token.spaceAfter : gap.replaceAll('|', ''),
    }),
  );
  return splice(sentence, positionOf(sentence.tokens, token.id), 1, tokens);
}

/** Joins a token and the next, dropping the space between them. */
export function joinTokens(sentence: Sentence, token: Token): Edit {
  const position = positionOf(sentence.tokens, token.id);
  if (position === sentence.tokens.length - 1) throw new Error('This token ends its sentence.');
  const { form, spaceAfter } = sentence.tokens[position + 1];
  const joined = { ...token, form: token.form + form, lemma: '', spaceAfter };
  return splice(sentence, position, 2, [joined]);
}

export function insertToken(
  sentence: Sentence,
  beside: Token,
  side: 'before' | 'after',
  typed: string,
): Edit {
  const form = requireForm(typed);
  const position = positionOf(sentence.tokens, beside.id);
  const token = Token.fromPartial({ id: sentence.nextTokenId, form, spaceAfter: ' ' });
  if (side === 'before') return splice(sentence, position, 0, [token]);
  const spaceAfter = /^\p{P}+$/u.test(form) ? '' : ' ';
  return splice(sentence, position, 1, [
    { ...beside, spaceAfter },
    { ...token, spaceAfter: beside.spaceAfter },
  ]);
}

/** The token before the deleted one takes over its spacing, so that words neither run together nor drift. */
export function deleteToken(sentence: Sentence, token: Token): Edit {
  const position = positionOf(sentence.tokens, token.id);
  checkTokensLeft(sentence.tokens.toSpliced(position, 1));
  const previous = sentence.tokens[position - 1] as Token | undefined;
  const opens = (form: string): boolean => /^[\p{Ps}\p{Pi}]$/u.test(form);
  if (!previous || opens(previous.form) || opens(token.form)) {
    return splice(sentence, position, 1, []);
  }
  return splice(sentence, position - 1, 2, [{ ...previous, spaceAfter: token.spaceAfter }]);
}

function requireForm(typed: string): string {
  const form = oneLine(typed);
  checkForm(form);
  return form;
}

function splice({ tokens }: Sentence, start: number, count: number, after: Token[]): Edit {
  const before = tokens.slice(start, start + count);
  return { $case: 'tokens', value: { previousTokenId: tokens[start - 1]?.id ?? 0, before, after } };
}
