// A sentence's tokens, and lists of their ids. An id says nothing about the order.
import type { Token } from '@proto/annotation/v1/model';

export function sameIds(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((id, index) => id === b[index]);
}

/** Tests whether an id is one of these. Most lists are too short to be worth a set. */
export function among(ids: readonly number[]): (id: number) => boolean {
  if (ids.length <= 8) return (id) => ids.includes(id);
  const set = new Set(ids);
  return (id) => set.has(id);
}

export function overlap(a: readonly number[], b: readonly number[]): boolean {
  return a.some(among(b));
}

/** The tokens that have these ids, in the text's order. */
export function tokensOf(tokens: readonly Token[], tokenIds: readonly number[]): Token[] {
  const isWanted = among(tokenIds);
  return tokens.filter(({ id }) => isWanted(id));
}

/** `tokensOf` for many units of one sentence, at the cost of each unit's own size. */
export function tokenFinder(tokens: readonly Token[]): (tokenIds: readonly number[]) => Token[] {
  const positions = positionsOf(tokens);
  return (tokenIds) =>
    tokenIds
      .flatMap((id) => positions.get(id) ?? [])
      .sort((a, b) => a - b)
      .map((position) => tokens[position]);
}

/** A token's index, or -1 if the sentence lacks it. */
export function positionOf(tokens: readonly Token[], tokenId: number | undefined): number {
  return tokens.findIndex(({ id }) => id === tokenId);
}

/** Each token's index, by its id. */
export function positionsOf(tokens: readonly Token[]): Map<number, number> {
  return new Map(tokens.map(({ id }, position) => [id, position]));
}

/** The exact text of the tokens, with the white space after each. */
export function textOf(tokens: readonly Token[]): string {
  return tokens.map(({ form, spaceAfter }) => form + spaceAfter).join('');
}

/** The words of a unit, such as `turned … off`. */
export function wordsOf(tokens: readonly Token[], tokenIds: readonly number[]): string {
  return tokensOf(tokens, tokenIds)
    .map((token, index, all) => {
      if (index === all.length - 1) return token.form;
      const adjacent = tokens[positionOf(tokens, token.id) + 1] === all[index + 1];
      return token.form + (adjacent ? token.spaceAfter && ' ' : ' … ');
    })
    .join('');
}

export function oneLine(text: string): string {
  return text.replace(/[ \t\r\n]+/g, ' ').trim();
}
