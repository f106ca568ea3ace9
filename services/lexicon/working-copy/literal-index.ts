import type { Literal, Synset } from '@proto/lexicon/v1/model';
import type { Key } from '../storage/lookup-keys';
import type { WorkingCopy } from './working-copy';

export interface Sense {
  readonly synset: Synset;
  readonly literal: Literal;
}

/** Up to this many literals, going through them again is cheaper than remembering them. */
export const FEW_SENSES = 64;

/**
 * Finds the senses of a wordnet that have something in common. It takes time in step with the
 * answers, however many are asked about. What they have in common must not change while it is in use.
 */
export class LiteralIndex {
  /** Senses are listed in the order in which their synsets were first met. */
  private readonly ranks = new Map<number, number>();
  // Of the keys that lead to many literals.
  private readonly crowded = new Map<Key, Set<string>>();
  private readonly filed = new Set<Synset>();
  private readonly groups = new Map<string, Sense[]>();
  private readonly sorted = new Set<Sense[]>();

  /** Senses with one `textOf` must have one `keyOf`. */
  constructor(
    private readonly copy: WorkingCopy,
    private readonly keyOf: (literal: Literal) => Key,
    private readonly textOf: (sense: Sense) => string,
  ) {}

  /** The senses that are like this one, itself included. More than a few are always the same list. */
  async like(sense: Sense): Promise<readonly Sense[]> {
    const { wordnet } = sense.synset;
    const key = this.keyOf(sense.literal);
    if (!this.crowded.get(key)?.has(wordnet)) {
      const synsets = await this.copy.candidates(key, wordnet);
      let count = 0;
      for (const { id, literals } of synsets) {
        if (!this.ranks.has(id)) this.ranks.set(id, this.ranks.size);
        count += literals.length;
      }
      if (count <= FEW_SENSES) return this.inOrder(this.among(synsets, sense));
      this.crowded.set(key, (this.crowded.get(key) ?? new Set<string>()).add(wordnet));
      for (const synset of synsets) this.file(synset);
    }
    const group = this.groups.get(this.nameOf(sense)) ?? [];
    if (!this.sorted.has(group)) this.sorted.add(this.inOrder(group));
    return group;
  }

  private among(synsets: readonly Synset[], wanted: Sense): Sense[] {
    const senses: Sense[] = [];
    let text: string | undefined;
    for (const synset of synsets) {
      for (const literal of synset.literals) {
        const sense = { synset, literal };
        const isWanted = literal === wanted.literal && synset === wanted.synset;
        if (isWanted || this.textOf(sense) === (text ??= this.textOf(wanted))) senses.push(sense);
      }
    }
    return senses;
  }

  private inOrder(senses: Sense[]): Sense[] {
    const rank = ({ synset }: Sense): number => this.ranks.get(synset.id) ?? 0;
    return senses.length > 1 ? senses.sort((a, b) => rank(a) - rank(b)) : senses;
  }

  private file(synset: Synset): void {
    if (this.filed.has(synset)) return;
    this.filed.add(synset);
    for (const literal of synset.literals) {
      const sense = { synset, literal };
      const name = this.nameOf(sense);
      if (!this.groups.get(name)?.push(sense)) this.groups.set(name, [sense]);
    }
  }

  private nameOf(sense: Sense): string {
    return `${sense.synset.wordnet} ${this.textOf(sense)}`;
  }
}
