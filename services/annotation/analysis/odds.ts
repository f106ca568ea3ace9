// Two small log-linear models weigh what a tagger leaves open. `npm run fit` writes their weights.
import { ODDS_WEIGHTS } from './odds-weights';

/** What speaks for or against one reading, by name. A sign that the fit never met counts for nothing. */
export type Signs = Readonly<Record<string, number | boolean>>;

export function oddsOf(model: keyof typeof ODDS_WEIGHTS, signs: Signs): number {
  const weights: Readonly<Record<string, number | undefined>> = ODDS_WEIGHTS[model];
  return Math.exp(
    Object.entries(signs).reduce(
      (sum, [name, value]) => sum + (weights[name] ?? 0) * Number(value),
      0,
    ),
  );
}
