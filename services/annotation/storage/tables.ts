import type { Database } from '@libs/platform/database/database';
import type { Kysely } from 'kysely';

/** `annotator` is empty for a shared or gold layer. Flags are 0 or 1, and lists are JSON. */
export interface Tables {
  /** Rows of the other tables count only while their `corpus_number` is here. */
  corpora: {
    id: string;
    corpus_number: number;
    wordnet: string;
    language: string;
    independent: number;
    imported: string;
    extra: string;
  };
  /** Corpus numbers whose rows are being imported, or are to be swept away once `keep_until` passes. */
  hidden_corpora: { corpus_number: number; keep_until: number };
  documents: {
    id: number;
    corpus_number: number;
    name: string;
    first_sentence_id: number;
    sentence_count: number;
    token_count: number;
    /** How many units a layer starts with. */
    unit_count: number;
    assignees: string;
    finished_by: string;
    extra: string;
  };
  /** Documents that have left their corpus, with the sentences that are still to be purged. */
  removed_documents: {
    id: number;
    corpus_number: number;
    first_sentence_id: number;
    sentence_count: number;
  };
  /** The moves of corpora to other wordnets that have not been confirmed. */
  moves: {
    id: number;
    corpus_number: number;
    from_wordnet: string;
    to_wordnet: string;
    state: 'moving' | 'done' | 'undoing' | 'undone';
    /** Who set it, or its undo, under way. */
    author: string;
    /** The sentences up to this one have been moved, or moved back. */
    last_sentence_id: number;
    /** The language by which the other sentences' lemmas and lessons are still folded. */
    left_language: string;
  };
  /** The notes on a corpus's lemmas, and under the empty lemma its general guidelines. */
  guidelines: {
    corpus_number: number;
    /** The lemma, folded. */
    lemma_key: string;
    lemma: string;
    text: string;
    author: string;
    time: string;
  };
  sentences: {
    id: number;
    corpus_number: number;
    document_id: number;
    position: number;
    starts_paragraph: number;
    text_length: number;
    unit_count: number;
    /** The tokens, the initial units and the rest: see sentence-rows.ts. */
    content: string;
  };
  /** A layer's units in a sentence, once they differ from the initial ones. */
  markups: {
    sentence_id: number;
    annotator: string;
    corpus_number: number;
    open: number;
    automatic: number;
    doubtful: number;
    review: number;
    markup: string;
  };
  /** Derived from `markups`: where each sense is used. */
  uses: {
    synset_id: number;
    sentence_id: number;
    annotator: string;
    /** The unit's place in the markup. */
    unit: number;
    literal_id: number;
    corpus_number: number;
    /** Equal for units with the same tokens, in any layer. */
    tokens_hash: number;
  };
  /** Derived from `markups`: how often people chose each synset and literal. */
  sense_counts: {
    object_id: number;
    annotator: string;
    corpus_number: number;
    total: number;
    /** The event that last changed it; 0 in a private layer. */
    sequence: number;
  };
  /** Derived from `markups`: a layer's progress in a document. */
  tallies: {
    document_id: number;
    annotator: string;
    corpus_number: number;
    /** How many more units it has than it started with; may be negative. */
    units: number;
    judged: number;
    automatic: number;
    doubtful: number;
    review: number;
  };
  /** Derived from `sentences`: the lemmas that folded forms have in the texts. */
  lemmas: { form: string; lemma: string; corpus_number: number; total: number };
  /**
   * Derived from `markups`: what people's verdicts say of forms that have no lemma. `synset_id` is 0
   * for "not a content word", and `lemma` is empty where no literal was chosen.
   */
  lessons: {
    form: string;
    sentence_id: number;
    annotator: string;
    lemma: string;
    synset_id: number;
    corpus_number: number;
    total: number;
  };
  /** Derived from `sentences` and `markups`: see index-rows.ts. `basis` is empty while it is stale. */
  index_blocks: {
    corpus_number: number;
    block: number;
    version: number;
    basis: string;
    content: Uint8Array;
  };
  /** Derived from a block and the wordnet: what the wordnet made of it, in the state that `basis` names. */
  index_findings: Tables['index_blocks'];
  history: {
    id: number;
    corpus_number: number;
    sentence_id: number;
    annotator: string;
    kind: 'units' | 'tokens';
    author: string;
    time: string;
    /** The lexicon's commit that caused it, or 0. */
    revision: number;
    removed: string;
    added: string;
  };
  /** Where each person stopped. */
  places: { corpus_number: number; person: string; sentence_id: number; token_ids: string };
  /** The saves that were applied: a hash of each one's author and key, and one of its changes. */
  requests: { id: string; digest: string };
  /** What the lexicon's commits did to senses. */
  sense_changes: {
    revision: number;
    position: number;
    kind: 'moved' | 'removed' | 'split' | 'reverted';
    synset_id: number;
    literal_id: number;
    to_synset_id: number;
    to_literal_id: number;
    reverts: number;
  };
  /** The sentences in which a unit has waited for a proposal that is not known to be closed. */
  waits: { proposal: number; sentence_id: number; annotator: string };
  /** What those units wait for. `sense` is a `ProposedSense`. */
  proposed_senses: { proposal: number; literal_id: number; wordnet: string; sense: string };
  /** At most one row. `installation` is new each time, so that replicas notice a repair too. */
  encoder_model: {
    id: number;
    source: string;
    revision: string;
    digest: string;
    installation: string;
  };
  /** The events that are still to be published. */
  outbox: { sequence: number; event: string };
}

export type Store = Database<Tables>;

/** The store, a snapshot of it or a transaction. */
export type Db = Kysely<Tables>;

/** The tables whose rows belong to a corpus. */
export const CORPUS_TABLES = [
  'index_blocks',
  'index_findings',
  'uses',
  'markups',
  'sense_counts',
  'tallies',
  'lemmas',
  'lessons',
  'history',
  'places',
  'sentences',
  'documents',
  'removed_documents',
  'guidelines',
  'moves',
] as const;
