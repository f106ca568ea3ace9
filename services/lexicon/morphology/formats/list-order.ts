// Tells the column of lemmas from that of forms, in a list with no header.

export type Pair = readonly [first: string, second: string];

/** A `doubtful` list is read form first. */
export type Order = 'form first' | 'lemma first' | 'doubtful';

/** Whether the two could be forms of one word. MULTEXT writes `=` for a lemma that is the form. */
export function resemble(pair: Pair): boolean {
  const [a, b] = pair.map((word) => word.toLowerCase().normalize('NFD'));
  return (
    b === '=' ||
    a[0] === b[0] ||
    (b.length > 2 && (a.includes(b.slice(-3)) || a.includes(b.slice(0, 3))))
  );
}

/** Lemmas repeat, since each has several forms; and they tend to be the shorter. */
export function orderOf(pairs: readonly Pair[], isUniMorph: boolean): Order {
  const [firsts, seconds] = [0, 1].map((at) => new Set(pairs.map((pair) => pair[at])).size);
  const shorter = pairs.filter(([a, b]) => a.length < b.length).length;
  const longer = pairs.filter(([a, b]) => a.length > b.length).length;
  const isShorter = shorter > pairs.length / 2;
  if (seconds <= 0.8 * firsts) return 'form first';
  if (isUniMorph && shorter >= longer) return 'lemma first';
  // In a few rows, a form with two lemmas repeats as much as a lemma with two forms.
  const isClear = seconds - firsts >= 5 || (seconds - firsts >= 2 && isShorter);
  if (firsts <= 0.8 * seconds && isClear) return 'lemma first';
  return isShorter ? 'doubtful' : 'form first';
}
