// The measures as NLTK works them out, with its ways of breaking ties, so that the figures are equal.
import { BOUNDLESS } from '@libs/wordnet/measures';
import { Ascent } from './ascent';
import type { Hierarchy } from './hierarchy';
import { numberedName } from './synset-names';

/** What NLTK calls the imaginary root. Ties go to the name that sorts first. */
const ROOT_NAME = '*ROOT*';
const ROOT = -1;

/** Measures pair after pair of one hierarchy. */
export class Similarity {
  private readonly a: Ascent;
  private readonly b: Ascent;
  private readonly subsumer: Ascent;
  private readonly noun: number;
  private shared: number[] = [];
  /** Whether the tops hang from an imaginary root. */
  private rooted = false;
  private samePos = false;

  constructor(private readonly hierarchy: Hierarchy) {
    [this.a, this.b, this.subsumer] = [0, 1, 2].map(() => new Ascent(hierarchy));
    this.noun = hierarchy.snapshot.log.partsOfSpeech.find('n');
  }

  /** Takes the next pair. */
  of(a: number, b: number): this {
    const { hierarchy } = this;
    this.shared = this.a.from(a).sharedWith(this.b.from(b));
    this.samePos = hierarchy.posOf(a) === hierarchy.posOf(b);
    this.rooted = !this.samePos || hierarchy.posOf(a) !== this.noun;
    return this;
  }

  path(): number | undefined {
    const distance = this.distance(this.a, this.b, this.shared);
    return distance === Infinity ? undefined : 1 / (distance + 1);
  }

  lch(): number | undefined {
    const distance = this.distance(this.a, this.b, this.shared);
    const height = this.hierarchy.heightOf(this.a.start) + Number(this.rooted);
    if (!this.samePos || distance === Infinity || height === 0) return undefined;
    return Math.log((2 * height) / (distance + 1));
  }

  wup(): number | undefined {
    const { a, b, hierarchy } = this;
    const subsumer = this.subsumerForWup();
    if (subsumer === undefined) return undefined;
    if (subsumer === ROOT) return 2 / (a.toRoot + b.toRoot + 2);
    const above = this.subsumer.from(subsumer);
    const shared = above.reached.view();
    const depths = 2 * (hierarchy.maxDepth[subsumer] + 1);
    return depths / (this.distance(a, above, shared) + this.distance(b, above, shared) + depths);
  }

  res(content: Float64Array): number | undefined {
    if (!this.samePos) return undefined;
    return this.shared.reduce((most, record) => Math.max(most, content[record]), 0);
  }

  lin(content: Float64Array): number | undefined {
    const shared = this.res(content);
    const sum = content[this.a.start] + content[this.b.start];
    if (shared === undefined) return undefined;
    return sum === 0 ? 1 : (2 * shared) / sum;
  }

  jcn(content: Float64Array): number | undefined {
    const shared = this.res(content);
    const [a, b] = [content[this.a.start], content[this.b.start]];
    if (shared === undefined) return undefined;
    if (this.a.start === this.b.start) return BOUNDLESS;
    return a === 0 || b === 0 ? 0 : Math.min(BOUNDLESS, 1 / (a + b - 2 * shared));
  }

  /** The deepest common hypernyms, by their longest paths from a top. */
  lowestCommon(): number[] {
    return this.deepest(this.hierarchy.maxDepth);
  }

  /** Up from `a` and down to `b`, with the place of the turn. Of equal ones, it turns the deepest. */
  shortestPath(): { records: number[]; summit: number } | undefined {
    const { a, b, hierarchy } = this;
    const length = (record: number): number => a.distanceTo(record) + b.distanceTo(record);
    const turn = this.shared
      .toSorted((x, y) => length(x) - length(y) || hierarchy.maxDepth[y] - hierarchy.maxDepth[x])
      .at(0);
    if (turn === undefined) return undefined;
    const [up, down] = [a.wayTo(turn), b.wayTo(turn).reverse()];
    return { records: [...up, ...down.slice(1)], summit: up.length - 1 };
  }

  private distance(from: Ascent, to: Ascent, shared: ArrayLike<number>): number {
    let least = this.rooted ? from.toRoot + to.toRoot : Infinity;
    for (let at = 0; at < shared.length; at++) {
      least = Math.min(least, from.distanceTo(shared[at]) + to.distanceTo(shared[at]));
    }
    return least;
  }

  private deepest(depths: Int32Array): number[] {
    let most = 0;
    for (const record of this.shared) most = Math.max(most, depths[record]);
    return this.shared.filter((record) => depths[record] === most);
  }

  /** Unlike `lowestCommon`, it goes by the shortest paths from a top. */
  private subsumerForWup(): number | undefined {
    const { minDepth, snapshot } = this.hierarchy;
    const ties = this.deepest(minDepth);
    if (ties.includes(this.a.start)) return this.a.start;
    if (this.rooted && (ties.length === 0 || minDepth[ties[0]] === 0)) ties.push(ROOT);
    if (ties.length < 2) return ties.at(0);
    const nameOf = (record: number): string =>
      record === ROOT ? ROOT_NAME : numberedName(snapshot, this.hierarchy.nodeOf(record));
    return ties.reduce((first, each) => (nameOf(each) < nameOf(first) ? each : first));
  }
}
