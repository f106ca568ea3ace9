/** What NLTK gives for an infinite similarity. Unlike infinity, it is a number in JSON. */
export const BOUNDLESS = 1e300;

/** The measures of similarity, by their fields in a `Comparison`. */
export const MEASURES = [
  { key: 'path', title: 'Path', meaning: '1 divided by the synsets on the shortest path' },
  { key: 'wup', title: 'Wu-Palmer', meaning: 'How deep their common hypernym lies, from 0 to 1' },
  { key: 'lch', title: 'Leacock-Chodorow', meaning: "The path against the hierarchy's depth" },
  { key: 'res', title: 'Resnik', meaning: 'How rare their common hypernym is' },
  { key: 'lin', title: 'Lin', meaning: 'How much of their information they share, from 0 to 1' },
  { key: 'jcn', title: 'Jiang-Conrath', meaning: '1 divided by the information not shared' },
] as const;

export function shownMeasure(value: number | undefined): string {
  return value === undefined ? 'none' : value >= BOUNDLESS ? '∞' : value.toFixed(3);
}
