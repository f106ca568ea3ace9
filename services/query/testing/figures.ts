import type { Figure } from '@proto/query/v1/statistics';

/** Every figure in an answer, however deep. */
export function figuresIn(answer: unknown): Figure[] {
  if (typeof answer !== 'object' || answer === null) return [];
  return 'formula' in answer ? [answer as Figure] : Object.values(answer).flatMap(figuresIn);
}
