import { addressName } from '@libs/wordnet/addresses';
import { ciliOf } from '@libs/wordnet/cili';
import { pronunciationsIn } from '@libs/wordnet/entries';
import { isExample } from '@libs/wordnet/public-part';
import { fold } from '@libs/wordnet/text';
import type { Note } from '@proto/lexicon/v1/model';
import type { PublishedSynset, SynsetReference } from '@proto/query/v1/published';
import type { TextIndex } from '../graph/indexes/text-index';
import { sourceIdOf } from '../graph/records/fields';
import type { Snapshot } from '../graph/snapshot';
import type { Pacer } from '../pacer';
import { named } from '../senses/sense-names';
import { summaryOf } from '../views/summaries';

function textsOf(notes: readonly Note[]): { examples: string[]; remarks: string[] } {
  return {
    examples: notes.filter(isExample).map(({ text }) => text),
    remarks: notes.filter((note) => !isExample(note)).map(({ text }) => text),
  };
}

/** One call's view of the published wordnet, in which synsets go by the names in their addresses. */
export class PublishedReader {
  private constructor(
    readonly snapshot: Snapshot,
    readonly wordnet: string,
    readonly pacer: Pacer,
    private readonly ids: TextIndex,
  ) {}

  static async open(snapshot: Snapshot, wordnet: string, pacer: Pacer): Promise<PublishedReader> {
    return new PublishedReader(snapshot, wordnet, pacer, await snapshot.index('id', pacer));
  }

  nameOf(synset: number): string {
    const sourceId = sourceIdOf(this.snapshot.log, synset);
    const id = this.snapshot.idOf(synset);
    return addressName({ id, sourceId }, this.withSourceId(sourceId) === synset);
  }

  /** The synset that any public name leads to, or 0. An address's own name comes before an ILI. */
  async find(name: string): Promise<number> {
    const { snapshot, wordnet, pacer } = this;
    const node = this.withSourceId(name) || (await named(snapshot, wordnet, name, pacer));
    return node && snapshot.log.synsetOf(node);
  }

  /** The synsets that have taken the place of one whose id is out of use. */
  async successorsOf(name: string): Promise<number[]> {
    if (this.withSourceId(name)) return [];
    const { snapshot, pacer } = this;
    return this.byId(snapshot.lookUp(await snapshot.index('retiredId', pacer), fold(name)));
  }

  reference(synset: number): SynsetReference {
    const { pos, literals, definition } = summaryOf(this.snapshot, synset);
    return { name: this.nameOf(synset), pos, words: literals.map(({ word }) => word), definition };
  }

  whole(synset: number): PublishedSynset {
    const { pos, ili, lexfile, gap, ...parts } = this.snapshot.log.decode(synset);
    return {
      ...{ name: this.nameOf(synset), pos, ili: ciliOf(ili) ?? ili, lexfile, gap },
      definitions: parts.definitions.map(({ text }) => text).filter((text) => text.trim()),
      literals: parts.literals.map(({ word, sense, key, forms, extra, notes }) => ({
        ...{ word, sense, key },
        forms: forms.map(({ text }) => text),
        pronunciations: pronunciationsIn(extra),
        ...textsOf(notes),
      })),
      ...textsOf(parts.notes),
    };
  }

  private withSourceId(sourceId: string): number {
    const { snapshot } = this;
    const alike = snapshot.lookUp(this.ids, fold(sourceId));
    return this.byId(alike).find((node) => sourceIdOf(snapshot.log, node) === sourceId) ?? 0;
  }

  private byId(nodes: number[]): number[] {
    return nodes.sort((a, b) => this.snapshot.idOf(a) - this.snapshot.idOf(b));
  }
}
