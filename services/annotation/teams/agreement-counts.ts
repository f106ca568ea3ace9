import { compareText } from '@libs/wordnet/text';
import type { Agreement, PairAgreement } from '@proto/annotation/v1/team';
import { GroupCounts, PairCounts } from './coefficients';

/** Each annotator's verdict on one unit, in the order of their names. */
export type Verdicts = readonly (readonly [annotator: string, verdict: string])[];

/** One row of a report: the agreement on the units that have been added. */
export class AgreementCounts {
  private readonly group = new GroupCounts();
  /** By the two names, with a line break between them. */
  private readonly pairs = new Map<string, PairCounts>();
  private disputes = 0;

  get units(): number {
    return this.group.units;
  }

  /** How many of the units have more than one verdict. */
  get disputed(): number {
    return this.disputes;
  }

  add(verdicts: Verdicts): void {
    const values = verdicts.map(([, verdict]) => verdict);
    this.group.add(values);
    if (values.some((value) => value !== values[0])) this.disputes++;
    for (const [index, [first, a]] of verdicts.entries()) {
      for (const [second, b] of verdicts.slice(index + 1)) {
        const key = `${first}\n${second}`;
        const pair = this.pairs.get(key) ?? new PairCounts();
        this.pairs.set(key, pair);
        pair.add(a, b);
      }
    }
  }

  /** The measures, for every pair of these annotators, or else for the pairs that share a unit. */
  row(name: string, annotators?: readonly string[]): Agreement {
    const names =
      annotators?.flatMap((first, index) =>
        annotators.slice(index + 1).map((second) => [first, second]),
      ) ?? [...this.pairs.keys()].sort(compareText).map((key) => key.split('\n'));
    return {
      name,
      documentId: 0,
      units: this.units,
      observed: this.group.observed(),
      alpha: this.group.alpha(),
      pairs: names.map(([first, second]) => this.pair(first, second)),
    };
  }

  private pair(first: string, second: string): PairAgreement {
    const pair = this.pairs.get(`${first}\n${second}`) ?? new PairCounts();
    return { first, second, units: pair.units, observed: pair.observed(), kappa: pair.kappa() };
  }
}
