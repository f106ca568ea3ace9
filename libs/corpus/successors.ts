import type { TokenChange } from '@proto/annotation/v1/annotation';
import type { Token } from '@proto/annotation/v1/model';

/**
 * Pairs the tokens that a change takes away with those that it brings, by their ids: first those of
 * the same form, then the others in order. The inverse change has the same pairs.
 */
export function successorsOf(
  { before, after }: TokenChange,
  ineligible: ReadonlySet<number>,
): Map<number, number> {
  const [old, now] = [before, after].map((tokens) => new Set(tokens.map(({ id }) => id)));
  const gone = before.filter(({ id }) => !now.has(id));
  const come = after.filter(({ id }) => !old.has(id) && !ineligible.has(id));
  const successors = new Map<number, number>();
  const taken = new Set<number>();
  const pairBy = (keyOf: (token: Token) => string): void => {
    const waiting = new Map<string, number[]>();
    for (const token of come.filter(({ id }) => !taken.has(id)).reverse()) {
      const ids = waiting.get(keyOf(token)) ?? [];
      ids.push(token.id);
      waiting.set(keyOf(token), ids);
    }
    for (const token of gone.filter(({ id }) => !successors.has(id))) {
      const id = waiting.get(keyOf(token))?.pop();
      if (id === undefined) continue;
      successors.set(token.id, id);
      taken.add(id);
    }
  };
  pairBy(({ form }) => form);
  pairBy(() => '');
  return successors;
}
