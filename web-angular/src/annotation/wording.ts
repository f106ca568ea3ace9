export function figure(count: number): string {
  return count.toLocaleString('en');
}

/** Rounds down, so that nothing is called complete or certain before it is. */
export function percent(share: number): string {
  return `${Math.floor(share * 100 + 1e-9)}%`;
}
