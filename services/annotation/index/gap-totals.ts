// Adds up the blocks' gaps. There are many, so all are counted in arrays, and only those that may
// reach the page are merged.
import { pauseIfDue } from '@libs/platform/pause';
import { addGap, type Gap } from './gaps';

/** A block's gaps, with the number of each one's key and its frequency. */
interface Counted {
  readonly gaps: readonly Gap[];
  readonly numbers: Int32Array;
  readonly frequencies: Int32Array;
}

/** Numbers each key that has been seen, so it grows only with the corpora's vocabulary. */
const keys = new Map<string, number>();
const counted = new WeakMap<readonly Gap[], Counted>();

export const frequency = ({ noSense, noFittingSense }: Gap): number => noSense + noFittingSense;

function numberOf({ key }: Gap): number {
  const number = keys.get(key) ?? keys.size;
  keys.set(key, number);
  return number;
}

/** Does the work once for a block's gaps, so it can be done ahead. */
export function countGaps(gaps: readonly Gap[]): Counted {
  const block = counted.get(gaps) ?? {
    gaps,
    numbers: new Int32Array(gaps.map(numberOf)),
    frequencies: new Int32Array(gaps.map(frequency)),
  };
  counted.set(gaps, block);
  return block;
}

export class GapTotals {
  lemmaCount = 0;
  unitCount = 0;
  private readonly blocks: Counted[] = [];
  private totals = new Int32Array(keys.size);

  /** Blocks come in the order of the texts. */
  add(gaps: readonly Gap[]): void {
    if (gaps.length === 0) return;
    const block = countGaps(gaps);
    this.blocks.push(block);
    if (this.totals.length < keys.size) {
      const old = this.totals;
      (this.totals = new Int32Array(2 * keys.size)).set(old);
    }
    const { numbers, frequencies } = block;
    for (let at = 0; at < numbers.length; at++) {
      if (this.totals[numbers[at]] === 0) this.lemmaCount++;
      this.totals[numbers[at]] += frequencies[at];
      this.unitCount += frequencies[at];
    }
  }

  /** The `count` most frequent gaps, and any that tie with the last, in the order of the texts. */
  async mostFrequent(count: number): Promise<Gap[]> {
    const { totals } = this;
    const least = totals.toSorted().at(-count) ?? 0;
    const merged = new Map<string, Gap>();
    for (const { gaps, numbers } of this.blocks) {
      for (let at = 0; at < numbers.length; at++)
        if (totals[numbers[at]] >= least) addGap(merged, gaps[at]);
      await pauseIfDue();
    }
    return [...merged.values()];
  }
}
