// Chance-corrected agreement on nominal categories. A category is any text. Units are counted in one
// at a time, so that no measure needs a pass over a whole corpus at the end.
import type { Coefficient } from '@proto/annotation/v1/team';

const NO_UNIT = 'No unit has been judged by more than one of the annotators.';
const NO_VARIATION = 'Every verdict is the same one, so agreement by chance is already complete.';

const defined = (value: number): Coefficient => ({ value, reason: '' });
const undefinedBy = (reason: string): Coefficient => ({ reason });

/** Counts a value in, and returns how often it had occurred before. */
function countIn(counts: Map<string, number>, value: string): number {
  const before = counts.get(value) ?? 0;
  counts.set(value, before + 1);
  return before;
}

/** The agreement of two annotators. */
export class PairCounts {
  units = 0;
  private agreeing = 0;
  /** In how many ways a value of the first equals one of the second, on any units. */
  private byChance = 0;
  private readonly first = new Map<string, number>();
  private readonly second = new Map<string, number>();

  add(first: string, second: string): void {
    this.units++;
    if (first === second) this.agreeing++;
    countIn(this.first, first);
    this.byChance += (this.second.get(first) ?? 0) + (this.first.get(second) ?? 0);
    countIn(this.second, second);
  }

  observed(): Coefficient {
    return this.units === 0 ? undefinedBy(NO_UNIT) : defined(this.agreeing / this.units);
  }

  /** Cohen's kappa. */
  kappa(): Coefficient {
    const { units: n, agreeing, byChance } = this;
    if (n === 0) return undefinedBy(NO_UNIT);
    // Both agreements are scaled by n squared, which keeps them whole numbers.
    return byChance === n * n
      ? undefinedBy(NO_VARIATION)
      : defined((n * agreeing - byChance) / (n * n - byChance));
  }
}

/** The agreement of any number of annotators. A unit may lack any annotator's value. */
export class GroupCounts {
  units = 0;
  private values = 0;
  private shares = 0;
  private coincidences = 0;
  /** In how many ways two equal values can be drawn in order, from all units. */
  private byChance = 0;
  private readonly frequencies = new Map<string, number>();

  /** Takes the two or more values of a unit. */
  add(values: readonly string[]): void {
    let equalPairs = -values.length;
    for (const value of values) {
      for (const other of values) if (other === value) equalPairs++;
      this.byChance += 2 * countIn(this.frequencies, value);
    }
    this.units++;
    this.values += values.length;
    this.shares += equalPairs / (values.length * (values.length - 1));
    this.coincidences += equalPairs / (values.length - 1);
  }

  /** The share of agreeing pairs on a unit, averaged over the units. */
  observed(): Coefficient {
    return this.units === 0 ? undefinedBy(NO_UNIT) : defined(this.shares / this.units);
  }

  /** Krippendorff's alpha. */
  alpha(): Coefficient {
    const n = this.values;
    if (n === 0) return undefinedBy(NO_UNIT);
    const expectedDisagreement = n * (n - 1) - this.byChance;
    if (expectedDisagreement === 0) return undefinedBy(NO_VARIATION);
    return defined(1 - ((n - 1) * (n - this.coincidences)) / expectedDisagreement);
  }
}
