// A log-linear model: a candidate's score is the weighted sum of its features.
import type { Evidence, Situation } from './evidence/features';
import type { Feature } from './weights/features';

/** How much of each of a feature's four weights applies. The parts add up to 1. */
export function blendOf({ familiarity, chosenHere }: Situation): number[] {
  const parts = [1 - familiarity, familiarity];
  return chosenHere ? [0, 0, ...parts] : [...parts, 0, 0];
}

export function weightOf(feature: Feature, evidence: Evidence): number {
  const weights = evidence.weights[feature];
  return weights ? blendOf(evidence).reduce((sum, part, at) => sum + part * weights[at], 0) : 0;
}

export function softmax(scores: readonly number[]): number[] {
  const best = Math.max(...scores);
  const odds = scores.map((score) => Math.exp(score - best));
  const total = odds.reduce((sum, each) => sum + each, 0);
  return odds.map((each) => each / total);
}

/** How much the features may shift the odds between lemmas, which have been weighed already. */
const BETWEEN_LEMMAS = 0.5;

/** How likely each candidate is. Those with the same `likelihood` compete by their features alone. */
export function probabilities(evidence: Evidence): number[] {
  const { features, likelihoods } = evidence;
  const names = Object.keys(evidence.weights) as Feature[];
  const weights = names.map((feature) => weightOf(feature, evidence));
  const chances = softmax(
    features.map((values) =>
      names.reduce((sum, name, at) => sum + weights[at] * (values[name] ?? 0), 0),
    ),
  );
  const shares = new Map<number, number>();
  for (const [at, likelihood] of likelihoods.entries())
    shares.set(likelihood, (shares.get(likelihood) ?? 0) + chances[at]);
  if (shares.size === 1) return chances;
  return softmax(
    likelihoods.map((likelihood, at) =>
      Math.log(likelihood * chances[at] * (shares.get(likelihood) ?? 1) ** (BETWEEN_LEMMAS - 1)),
    ),
  );
}
