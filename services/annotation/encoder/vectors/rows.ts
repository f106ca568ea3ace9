// A vector as it is kept: a byte for each number, and the same length whatever it had.

/** The root of the mean square of a row's numbers. It leaves room for one four times as large. */
const SPREAD = 32;

function spreadOf(vector: Float32Array): number {
  return Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0) / vector.length) || 1;
}

function scaled(vector: Float32Array): Float32Array {
  const scale = SPREAD / spreadOf(vector);
  return vector.map((value) => Math.max(-127, Math.min(127, value * scale)));
}

/** Some models have a few outsize numbers. Scaling again makes up for cutting those short. */
export function toRow(vector: Float32Array): Int8Array {
  return new Int8Array(scaled(scaled(vector)).map(Math.round));
}

export function cosine(a: Int8Array, b: Int8Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum / (a.length * SPREAD * SPREAD);
}
