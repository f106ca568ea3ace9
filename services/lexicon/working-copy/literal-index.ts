import type { Literal, Synset } from '@proto/lexicon/v1/model';
import type { Key } from '../storage/lookup-keys';
import type { WorkingCopy } from './working-copy';

export interface Sense {
  readonly synset: Synset;
  readonly literal: Literal;
}

/**
 * Finds the senses of a wordnet that have something in common. It reads each synset once, however
 * many are asked about, so what they have in common must not change while it is in use.
 */
export class LiteralIndex {
  private readonly groups = new Map<string, Sense[]>();
  private readonly asked = new Set<string>();
  private readonly read = new Set<Synset>();

  /** Senses with one `textOf` must have one `keyOf`. */
  constructor(
    private readonly copy: WorkingCopy,
    private readonly keyOf: (literal: Literal) => Key,
    private readonly textOf: (sense: Sense) => string,
  ) {}

  /** The senses that are like this one, itself included. It is always the same list for them. */
  async like(sense: Sense): Promise<readonly Sense[]> {
    const { wordnet } = sense.synset;
    const key = this.keyOf(sense.literal);
    if (!this.asked.has(`${wordnet} ${key}`)) {
      this.asked.add(`${wordnet} ${key}`);
      for (const synset of await this.copy.candidates(key, wordnet)) this.add(synset);
    }
    return this.groups.get(this.nameOf(sense)) ?? [];
  }

  private add(synset: Synset): void {
    if (this.read.has(synset)) return;
    this.read.add(synset);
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
