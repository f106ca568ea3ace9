import { lengthClass } from './words';

/** How much of each stem a text has. */
export type Counts = Map<number, number>;

/** A text's stems, weighted by their rarity and scaled to a length of nearly 1. */
export interface Bag {
  readonly stems: readonly number[];
  readonly weights: readonly number[];
}

const SLOTS = 2 ** 19;
/** Until there is text to count, short words are taken to be common: a share of sentences each. */
const EXPECTED_SHARE = [0.15, 0.03, 0.005, 0.001];
const EXPECTED_SENTENCES = 200;
/** A stem that is in more sentences than this share says nothing. */
const COMMON = 0.08;
/** Keeps a text of two or three words from weighing as much as a full one. */
const DAMPING = 30;

export function add(counts: Counts, stem: number, amount = 1): void {
  if (stem !== 0) counts.set(stem, (counts.get(stem) ?? 0) + amount);
}

/** In how many sentences of one language's texts each stem occurs. It replaces a stop list. */
export class Rarity {
  private sentences: number;
  private readonly counts: Int32Array;
  private bags = new WeakMap<object, Bag>();

  /** Starts as a copy of `other`, if that is given. */
  constructor(other?: Rarity) {
    this.sentences = other?.sentences ?? 0;
    this.counts = other?.counts.slice() ?? new Int32Array(SLOTS);
  }

  /** Counts a sentence in, or with -1 out. */
  count(stems: readonly number[], change: 1 | -1): void {
    this.sentences += change;
    for (const stem of new Set(stems)) this.counts[(stem >> 2) % SLOTS] += change;
    this.bags = new WeakMap();
  }

  weigh(counts: Counts): Bag {
    const stems: number[] = [];
    const weights: number[] = [];
    let squares = DAMPING;
    for (const [stem, count] of counts) {
      const expected = EXPECTED_SENTENCES * EXPECTED_SHARE[lengthClass(stem)];
      const seen = this.counts[(stem >> 2) % SLOTS] + expected;
      const rarity = Math.log((COMMON * (this.sentences + EXPECTED_SENTENCES)) / seen);
      if (rarity <= 0) continue;
      stems.push(stem);
      weights.push(Math.sqrt(count) * rarity);
      squares += count * rarity ** 2;
    }
    const length = Math.sqrt(squares);
    return { stems, weights: weights.map((weight) => weight / length) };
  }

  /** `weigh`, remembered for that object until a sentence changes. */
  bagOf(owner: object, count: () => Counts): Bag {
    let bag = this.bags.get(owner);
    if (!bag) this.bags.set(owner, (bag = this.weigh(count())));
    return bag;
  }
}

export function weightsByStem({ stems, weights }: Bag): Counts {
  return new Map(stems.map((stem, at) => [stem, weights[at]]));
}

/** The cosine of two bags, leaving one stem out. */
export function overlap({ stems, weights }: Bag, other: Counts, except = 0): number {
  let sum = 0;
  for (let at = 0; at < stems.length; at++) {
    const weight = other.get(stems[at]);
    if (weight !== undefined && stems[at] !== except) sum += weight * weights[at];
  }
  return sum;
}
