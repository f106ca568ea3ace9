import { softmax } from '../../services/annotation/ranking/scoring';

/** One choice among candidates. */
export interface Case {
  /** A vector for each candidate. */
  readonly rows: readonly Float32Array[];
  /** At least one is true. */
  readonly right: readonly boolean[];
}

/** Pulls each weight towards 0. */
const PENALTY = 3;
/** Holds a weight at 0. */
const PIN = 1e7;
/** A smaller chance adds little to the curvature, and most candidates have one. */
const UNLIKELY = 0.01;
const STEPS = [0.5, 1, 1, 1, 1, 1];

export function chancesOf({ rows }: Case, weights: readonly number[]): number[] {
  const scores = rows.map((row) => {
    let score = 0;
    for (let at = 0; at < row.length; at++) score += row[at] * weights[at];
    return score;
  });
  return softmax(scores);
}

/** Adds `scale` times the vector's outer product with itself to the upper triangle. */
function addOuter(matrix: Float64Array[], vector: Float64Array, scale: number): void {
  for (let row = 0; row < vector.length; row++) {
    const [line, factor] = [matrix[row], scale * vector[row]];
    if (factor !== 0) for (let at = row; at < vector.length; at++) line[at] += factor * vector[at];
  }
}

/** Gaussian elimination on a symmetric, positive definite matrix, given by its upper triangle. */
function solve(matrix: Float64Array[], vector: number[]): number[] {
  const size = vector.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let row = pivot + 1; row < size; row++) {
      const factor = matrix[pivot][row] / matrix[pivot][pivot];
      for (let at = row; at < size; at++) matrix[row][at] -= factor * matrix[pivot][at];
      vector[row] -= factor * vector[pivot];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let at = row + 1; at < size; at++) vector[row] -= matrix[row][at] * vector[at];
    vector[row] /= matrix[row][row];
  }
  return vector;
}

/**
 * The weights under which the right candidates are likeliest, by Newton's method. A weight that
 * turns negative and is not `signed` stays at 0.
 */
export function fitWeights(cases: readonly Case[], signed: readonly boolean[]): number[] {
  let weights = signed.map(() => 0);
  const pinned = new Set<number>();
  for (const [round, step] of STEPS.entries()) {
    const penalties = weights.map((weight, at) => {
      // The first steps overshoot.
      if (round > 2 && weight < 0 && !signed[at]) pinned.add(at);
      return pinned.has(at) ? PIN : PENALTY;
    });
    const gradient = weights.map((weight, at) => -penalties[at] * weight);
    const curvature = penalties.map((penalty, row) =>
      Float64Array.from(weights, (_, at) => (at === row ? penalty : 0)),
    );
    const [mean, offset] = [new Float64Array(weights.length), new Float64Array(weights.length)];
    for (const each of cases) {
      const chances = chancesOf(each, weights);
      const share = 1 / each.right.filter(Boolean).length;
      mean.fill(0);
      each.rows.forEach((row, nth) => {
        for (let at = 0; at < row.length; at++) mean[at] += chances[nth] * row[at];
      });
      each.rows.forEach((row, nth) => {
        for (let at = 0; at < row.length; at++) offset[at] = row[at] - mean[at];
        if (chances[nth] > UNLIKELY) addOuter(curvature, offset, chances[nth]);
        if (each.right[nth]) offset.forEach((value, at) => (gradient[at] += share * value));
      });
    }
    const change = solve(curvature, gradient);
    weights = weights.map((weight, at) => weight + step * change[at]);
  }
  return weights.map((weight, at) => (signed[at] ? weight : Math.max(0, weight)));
}
