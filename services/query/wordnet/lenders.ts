import { Sort } from '@proto/lexicon/v1/model';
import { stepsOf } from '../graph/relations/named-steps';
import { neighbours, type Steps } from '../graph/relations/steps';
import type { Snapshot } from '../graph/snapshot';
import { Pacer } from '../pacer';
import { Hierarchy } from './hierarchy';

const chosen = new WeakMap<Snapshot, Map<string, Promise<Hierarchy>>>();

/** Whose links each wordnet follows in one request: its own, or those of its equivalents. */
export class Lenders {
  private readonly byWordnet = new Map<string, Hierarchy>();

  private constructor(
    private readonly snapshot: Snapshot,
    private readonly ili: Steps,
  ) {}

  /** Is ready for the wordnets of these synsets. A 0 among them is passed over. */
  static async open(
    snapshot: Snapshot,
    synsets: Iterable<number>,
    linksOf: string,
    pacer: Pacer,
  ): Promise<Lenders> {
    if (linksOf) snapshot.catalog.requireWordnet(linksOf);
    const lenders = new Lenders(snapshot, await stepsOf(snapshot, 'ili', false, pacer));
    for (const synset of synsets) {
      const wordnet = snapshot.wordnetOf(synset);
      if (synset === 0 || lenders.byWordnet.has(wordnet)) continue;
      const hierarchy = linksOf ? Hierarchy.of(snapshot, linksOf) : lenders.usual(wordnet);
      lenders.byWordnet.set(wordnet, await hierarchy);
    }
    return lenders;
  }

  get hierarchies(): Set<Hierarchy> {
    return new Set(this.byWordnet.values());
  }

  hierarchyOf(synset: number): Hierarchy {
    return this.byWordnet.get(this.snapshot.wordnetOf(synset))!;
  }

  /** The synset itself or its equivalent in a wordnet, or 0. */
  counterpart(synset: number, wordnet: string): number {
    const { snapshot } = this;
    if (snapshot.wordnetOf(synset) === wordnet) return synset;
    const equivalents = neighbours(snapshot, this.ili, synset);
    return equivalents.find((each) => snapshot.wordnetOf(each) === wordnet) ?? 0;
  }

  /** What to show of a lender's synset to one who asked about another synset. */
  shown(lent: number, asked: number): number {
    return this.counterpart(lent, this.snapshot.wordnetOf(asked)) || lent;
  }

  private usual(wordnet: string): Promise<Hierarchy> {
    const known = chosen.get(this.snapshot) ?? new Map<string, Promise<Hierarchy>>();
    const hierarchy = known.get(wordnet) ?? this.choose(wordnet);
    chosen.set(this.snapshot, known.set(wordnet, hierarchy));
    return hierarchy;
  }

  /** Of wordnets that share as many concepts, the one that came into the store first. */
  private async choose(wordnet: string): Promise<Hierarchy> {
    const { snapshot } = this;
    const own = await Hierarchy.of(snapshot, wordnet);
    if (own.hasLinks) return own;
    const shared = new Map([...snapshot.catalog.wordnets.keys()].map((id) => [id, 0]));
    await new Pacer().each(snapshot.objects(Sort.SYNSET).nodes(), (synset) => {
      if (snapshot.wordnetOf(synset) !== wordnet) return;
      for (const other of neighbours(snapshot, this.ili, synset)) {
        shared.set(snapshot.wordnetOf(other), (shared.get(snapshot.wordnetOf(other)) ?? 0) + 1);
      }
    });
    for (const [id, count] of [...shared].sort((a, b) => b[1] - a[1])) {
      const hierarchy = count > 0 ? await Hierarchy.of(snapshot, id) : own;
      if (hierarchy.hasLinks) return hierarchy;
    }
    return own;
  }
}
