import type { Flaw, Progress } from '@proto/files/v1/files';
import type { Relation, RetiredName, Synset } from '@proto/lexicon/v1/model';
import type { Settings } from '@libs/platform/settings';

/** What a file says of a wordnet as a whole. */
export interface WordnetHead {
  /** From a reader, the id that the file suggests; distinct among the wordnets of one import. */
  id: string;
  language: string;
  label: string;
  licence: string;
  /** The rest of what the file said, as JSON; empty for nothing. It can be large. */
  extra: string;
}

/** A whole wordnet in memory. Each link is in its stored direction, in its source's record. */
export interface WordnetData extends WordnetHead {
  /**
   * Relations that are not built in. From a reader, those that the store lacks; for a writer, at
   * least those in use.
   */
  relations: readonly Relation[];
  synsets: readonly Synset[];
  /** For a writer: the ids of the synsets that were deleted with no successor. */
  deleted?: readonly RetiredName[];
  /** For a writer: it is as of a revision before senses were given keys, and is written as then. */
  unnamed?: boolean;
  /** For Turtle: the server whose published addresses are to be the IRIs; empty for relative ones. */
  server?: string;
  /** For a writer that `needsNames`: those made for this export, by object id. A key may be empty. */
  madeNames?: ReadonlyMap<number, string>;
}

/** A wordnet from a file. Its objects have the ids 1 to `objectCount`; `Synset.wordnet` is empty. */
export interface ReadWordnet extends WordnetData {
  objectCount: number;
}

/** The same, with synsets that may be made anew at each pass, so that they never all take memory. */
export interface PackedWordnet extends Omit<ReadWordnet, 'synsets'> {
  synsets: Iterable<Synset> & { readonly length: number };
}

/** With synsets that can be changed. */
export function unpacked(wordnet: PackedWordnet): ReadWordnet {
  return { ...wordnet, synsets: [...wordnet.synsets] };
}

/** What a reader may need of the store: the base of an extension, or relations to copy. */
export interface StoredWordnets {
  /** The relations that the store defines. */
  readonly relations: readonly Relation[];
  readonly wordnets: readonly WordnetHead[];
  synsets(wordnet: string): Promise<readonly Synset[]>;
}

export interface ReadOptions {
  /** An existing folder for unpacked files, which the caller removes. */
  readonly scratch: string;
  readonly limits: Pick<Settings, 'maxFileBytes' | 'maxXmlDepth' | 'maxTextLength'>;
  readonly stored: StoredWordnets;
  /** `--lang`. */
  readonly language?: string;
  /** `--encoding`. */
  readonly encoding?: string;
  /** `--ili-map`. */
  readonly iliMap?: { readonly name: string; readonly path: string };
  /** `--relations-from`. */
  readonly relationsFrom?: string;
  readonly onProgress?: (progress: Progress) => void;
}

export interface ReadResult {
  /** At least one. */
  readonly wordnets: PackedWordnet[];
  readonly flaws: Flaw[];
}
