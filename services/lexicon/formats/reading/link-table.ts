import type { DanglingLink, Link, Synset } from '@proto/lexicon/v1/model';
import { appended, IntList } from './columns';

/** A wordnet's links, by the place of their synset. They become objects only when it gets them. */
export class LinkTable {
  private readonly sources = new IntList();
  private readonly relations = new IntList();
  private readonly targets = new IntList();
  private readonly extras = new Map<number, string>();
  /** The links of synset `n` lie between `ends[n]` and `ends[n + 1]`. */
  private readonly ends = new IntList();
  private readonly dangling = new Map<number, DanglingLink[]>();

  constructor(private readonly relationNames: readonly string[]) {
    this.ends.push(0);
  }

  /** Adds a link to the first synset that has not been ended. */
  add(source: number, relation: number, target: number, extra: string): void {
    if (extra !== '') this.extras.set(this.sources.length, extra);
    this.sources.push(source);
    this.relations.push(relation);
    this.targets.push(target);
  }

  endSynset(): void {
    this.ends.push(this.sources.length);
  }

  addDangling(place: number, link: DanglingLink): void {
    this.dangling.set(place, appended(this.dangling.get(place), link));
  }

  giveTo(synset: Synset, place: number): void {
    const dangling = this.dangling.get(place);
    if (dangling) synset.danglingLinks = dangling.map((link) => ({ ...link }));
    const [start, end] = [this.ends.at(place), this.ends.at(place + 1)];
    if (start === end) return;
    synset.links = new Array<Link>(end - start);
    for (let at = start; at < end; at++) {
      synset.links[at - start] = {
        source: this.sources.at(at),
        relation: this.relationNames[this.relations.at(at)],
        target: this.targets.at(at),
        extra: this.extras.get(at) ?? '',
      };
    }
  }
}
