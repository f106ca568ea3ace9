import type { Client } from '@libs/platform/rpc/client';
import type { Neighbours, SenseServiceDefinition, SynsetProfile } from '@proto/query/v1/sense';
import {
  type Occurrence,
  occurrenceOf,
  plainWord,
  splitWords,
  stemOf,
  wordingOf,
} from '../memory/words';

export type ProfileSource = Pick<Client<SenseServiceDefinition>, 'getProfiles'>;

/** A word of a synset in one of its examples. */
export interface Usage extends Occurrence {
  readonly example: string;
}

/** What the wordnet says of a synset. */
export interface Entry {
  readonly id: number;
  readonly wordnet: string;
  readonly firstWord: string;
  readonly frequency: number;
  /** The stems of the synset's words, definitions and examples, each once. */
  readonly stems: readonly number[];
  /** The places where the synset's examples use its words. */
  readonly usages: readonly Usage[];
  readonly words: readonly string[];
  readonly definition: string;
  readonly neighbourIds: readonly number[];
  /** The neighbours that could stand in the synset's place in a sentence. */
  readonly kinIds: readonly number[];
  /** The synset's hypernyms, or the head of its cluster of adjectives. */
  readonly parentIds: readonly number[];
  readonly equivalentIds: readonly number[];
  /** How many synsets it is linked with, and how many of them by word formation. */
  readonly degree: number;
  readonly derivatives: number;
  readonly hasAntonym: boolean;
}

/** A candidate's synset with its surroundings. */
export interface Profile {
  readonly entry: Entry;
  readonly neighbours: readonly Entry[];
  readonly equivalents: readonly Entry[];
}

const KIN = new Set(['hypernym', 'hyponym', 'similar', 'also', 'verb_group']);
const WORD_FORMATION = /derivation|pertainym/;
const MAX_NEIGHBOURS = 40;
const REMEMBERED_ENTRIES = 20_000;

/** Asks the query service about synsets, and remembers the answers until the lexicon changes. */
export class Profiles {
  private revision = 0;
  private entries = new Map<number, Entry>();
  private profiles = new Map<number, Profile>();

  constructor(private readonly source: ProfileSource) {}

  /** The entries of the synsets that still exist. */
  async entriesOf(ids: readonly number[], revision: number): Promise<ReadonlyMap<number, Entry>> {
    if (revision > this.revision || this.entries.size > REMEMBERED_ENTRIES) {
      this.revision = Math.max(revision, this.revision);
      this.entries = new Map();
      this.profiles = new Map();
    }
    const { entries } = this;
    const synsetIds = [...new Set(ids)].filter((id) => !entries.has(id));
    if (synsetIds.length > 0) {
      const { profiles } = await this.source.getProfiles({ synsetIds, minRevision: this.revision });
      for (const profile of profiles) entries.set(profile.id, entryOf(profile));
    }
    return entries;
  }

  async profilesOf(ids: readonly number[], revision: number): Promise<Map<number, Profile>> {
    const own = pick(await this.entriesOf(ids, revision), [...new Set(ids)]);
    const { profiles } = this;
    const fresh = own.filter(({ id }) => !profiles.has(id));
    const linked = fresh.flatMap((entry) => [...entry.neighbourIds, ...entry.equivalentIds]);
    const around = await this.entriesOf(linked, revision);
    const isolated = fresh.filter(({ neighbourIds }) => neighbourIds.length === 0);
    const borrowed = await this.borrowNeighbours(isolated, around, revision);
    for (const entry of fresh) {
      const neighbours = borrowed.get(entry) ?? pick(around, entry.neighbourIds);
      profiles.set(entry.id, { entry, neighbours, equivalents: pick(around, entry.equivalentIds) });
    }
    return new Map(pick(profiles, ids).map((profile) => [profile.entry.id, profile]));
  }

  /** Many wordnets have no relations. Their synsets take the neighbours that their equivalents have. */
  private async borrowNeighbours(
    entries: readonly Entry[],
    around: ReadonlyMap<number, Entry>,
    revision: number,
  ): Promise<Map<Entry, Entry[]>> {
    const follow = async (
      from: Entry[][],
      field: 'neighbourIds' | 'equivalentIds',
    ): Promise<Entry[][]> => {
      const ids = from.map((group) => [...new Set(group.flatMap((entry) => entry[field]))]);
      const found = await this.entriesOf(ids.flat(), revision);
      return ids.map((group) => pick(found, group));
    };
    const equivalents = entries.map(({ equivalentIds }) => pick(around, equivalentIds));
    const reached = await follow(await follow(equivalents, 'neighbourIds'), 'equivalentIds');
    return new Map(
      entries.map((entry, at) => [
        entry,
        reached[at].filter(({ wordnet }) => wordnet === entry.wordnet).slice(0, MAX_NEIGHBOURS),
      ]),
    );
  }
}

function pick<Item>(items: ReadonlyMap<number, Item>, ids: readonly number[]): Item[] {
  return ids.flatMap((id) => items.get(id) ?? []);
}

export function entryOf(profile: SynsetProfile): Entry {
  const { id, wordnet, frequency, words, definitions, examples } = profile;
  // The relations with the fewest targets say the most, so they are the last to be cut off.
  const links = [...profile.neighbours].sort((a, b) => a.synsetIds.length - b.synsetIds.length);
  const targets = (chosen: typeof links): number[] =>
    [...new Set(chosen.flatMap(({ synsetIds }) => synsetIds))]
      .filter((target) => target !== id)
      .slice(0, MAX_NEIGHBOURS);
  const count = (chosen: typeof links): number =>
    chosen.reduce((sum, { synsetIds }) => sum + synsetIds.length, 0);
  const isUpward = ({ relation, synsetIds }: Neighbours): boolean =>
    relation === 'hypernym' || (relation === 'similar' && synsetIds.length === 1);
  const stems = [...words, ...definitions, ...examples].flatMap(splitWords).map(stemOf);
  return {
    id,
    wordnet,
    frequency,
    firstWord: words.at(0) ?? '',
    words,
    definition: definitions.at(0) ?? '',
    stems: [...new Set(stems)],
    usages: examples.flatMap((example) => usageIn(example, words)),
    neighbourIds: targets(links),
    kinIds: targets(links.filter(({ relation }) => KIN.has(relation))),
    parentIds: targets(links.filter(isUpward)),
    equivalentIds: profile.equivalents,
    degree: count(links),
    derivatives: count(links.filter(({ relation }) => WORD_FORMATION.test(relation))),
    hasAntonym: links.some(({ relation }) => relation === 'antonym'),
  };
}

/** An inflected word is known by all but its last letter. */
function usageIn(example: string, words: readonly string[]): Usage[] {
  const starts = words.map((word) => {
    const [head] = plainWord(word).split(' ');
    return head.slice(0, Math.max(3, head.length - 1));
  });
  const forms = splitWords(example).map(plainWord);
  const at = forms.findIndex((form) => starts.some((start) => form.startsWith(start)));
  return at < 0
    ? []
    : [{ ...occurrenceOf(wordingOf(forms.map((form) => ({ form }))), [at]), example }];
}
