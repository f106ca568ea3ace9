/** Whether two plain values are equal. Their keys must be in one order, as those of protos are. */
export function sameJson(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
