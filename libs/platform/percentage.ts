/** Such as `82.1%`. Only all is `100%`, and only none is `0%`. */
export function percentage(part: number, whole: number): string {
  if (part <= 0 || whole <= 0) return '0%';
  if (part >= whole) return '100%';
  const tenths = Math.floor((1000 * part) / whole);
  return tenths === 0 ? '<0.1%' : `${(tenths / 10).toFixed(1)}%`;
}
