import type { Kysely, Transaction } from 'kysely';

export interface Tables {
  /** Each wordnet, defined relation and check, as a `CatalogEntry`. A wordnet names its edition. */
  catalog: { name: string; position: number; edition: number; record: Uint8Array };
  /**
   * The synsets of one wordnet from one import. An edition is written while nobody sees it, and
   * shows all at once when the catalog names it. One that was replaced stays, for a revert.
   */
  editions: {
    id: number;
    state: 'staged' | 'abandoned' | 'published';
    /** The import that writes it, and when that last did. */
    job: string;
    heartbeat: number;
    /** What the file said of the wordnet as a whole. */
    extra: string;
  };
  /** See origins.ts. */
  origins: { edition: number; origin: number };
  /** Each time that a wordnet left the catalog, and which one it was. */
  departures: { wordnet: string; revision: number; origin: number };
  /** Each release of the wordnet with that origin, and the commit that made it. */
  releases: { origin: number; version: string; revision: number };
  /** At most one row. Its `wordnet` is empty once withdrawn, and its `revision` 0 without a release. */
  publication: {
    id: number;
    wordnet: string;
    origin: number;
    version: string;
    revision: number;
    address: string;
    remarks: number;
    stamp: string;
  };
  /** The file of the published release with that revision, in pieces. `size` is the whole file's. */
  downloads: { revision: number; format: string; piece: number; size: number; bytes: Uint8Array };
  proposals: {
    id: number;
    /** A `ProposalState`. */
    state: number;
    /** Its wordnet's origin and edition, and the highest id of any object, when it was proposed. */
    origin: number;
    edition: number;
    last_object: number;
    author: string;
    /** The `RequestKey` that it was proposed under, and that of its latest amendment. */
    request_key: string;
    fingerprint: string;
    amendment_key: string;
    /** The `Proposal` without its ids. */
    head: Uint8Array;
  };
  /** A proposal's request, its effect, and the ids that accepting it gave, each cut into pieces. */
  proposal_lists: { proposal: number; list: string; piece: number; bytes: Uint8Array };
  /** See proposals/subjects.ts. */
  proposal_subjects: { subject: string; proposal: number };
  synsets: { edition: number; id: number; record: Uint8Array };
  /** See lookups.ts. */
  lookups: { edition: number; bucket: number; entries: Uint8Array };
  /** Every synset that has ever held a link into another wordnet. */
  crossings: { synset: number };
  /**
   * A morphology's content, as `ReadMorphologyResponse`s. Each upload writes under an edition of its
   * own, which has no synsets, so that it is published or swept as an import is.
   */
  morphology_pieces: { digest: string; edition: number; piece: number; bytes: Uint8Array };
  /** Who has a synset of the source to translate into a wordnet, and until when. */
  claims: { wordnet: string; synset: number; holder: string; expires: number };

  commits: {
    revision: number;
    /** A digest of the author and the client's key; empty for no key. */
    request_key: string;
    /** The author, if this is an edit that their Undo acts on; else empty. */
    undoer: string;
    /** The revision of the Undo that has taken it back, or its own once passed over; else 0. */
    undone: number;
    /** The revision whose `reverts` names this one; else 0. */
    reverted_by: number;
    /** The `Commit` without its operations, changes and sense changes. */
    head: Uint8Array;
    event: Uint8Array;
    /** A `Receipt`, as JSON. */
    receipt: string;
  };
  /** The long lists of a commit, each as a `Commit` cut into pieces that fit a MySQL packet. */
  commit_lists: { revision: number; list: string; piece: number; bytes: Uint8Array };
  /** Each `SynsetChange` of a commit. */
  changes: { revision: number; synset: number; record: Uint8Array };
  /** The commits that concern a synset, a wordnet, an author or the catalog. */
  mentions: { subject: string; revision: number };

  /** Discussions. `synset` is the one that a comment was written on. */
  comments: {
    id: number;
    synset: number;
    author: string;
    time: string;
    text: string;
    request_key: string;
    fingerprint: string;
  };
  /** What each synset that shows comments was last merged into; 0 if it was deleted. */
  comment_heirs: { synset: number; heir: number };
}

export type Reader = Kysely<Tables>;
export type Writer = Transaction<Tables>;

/** Every writer locks `revision` first. */
export const COUNTERS = {
  revision: 'revision',
  comment: 'comment',
  object: 'object',
  edition: 'edition',
  proposal: 'proposal',
  published: 'published',
  /** Only a lock, for the writers of the publication and its downloads, who need no other. */
  publication: 'publication',
  /** The last revision that was made before new objects were given ids and keys. */
  unnamed: 'unnamed',
} as const;
