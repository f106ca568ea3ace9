import { IntList } from '../formats/reading/columns';
import type { Key } from '../storage/lookup-keys';

/** The keys that synsets have gained in one commit. A `Map` of lists would take ten times the memory. */
export class GainedKeys {
  /** In threes: a key, a synset, and where the next three of the same bucket end, or 0. */
  private readonly entries = new IntList();
  private buckets = new Int32Array(64);

  add(key: Key, synset: number): void {
    const { entries } = this;
    entries.push(key);
    entries.push(synset);
    entries.push(0);
    if (entries.length <= 3 * this.buckets.length) return this.file(entries.length);
    this.buckets = new Int32Array(4 * this.buckets.length);
    for (let end = 3; end <= entries.length; end += 3) this.file(end);
  }

  /** Adds the ids of the synsets that have gained the key, perhaps repeated. */
  collect(key: Key, ids: number[]): number[] {
    const { entries, buckets } = this;
    for (let end = buckets[key & (buckets.length - 1)]; end !== 0; end = entries.at(end - 1)) {
      if (entries.at(end - 3) === key) ids.push(entries.at(end - 2));
    }
    return ids;
  }

  private file(end: number): void {
    const bucket = this.entries.at(end - 3) & (this.buckets.length - 1);
    this.entries.set(end - 1, this.buckets[bucket]);
    this.buckets[bucket] = end;
  }
}
