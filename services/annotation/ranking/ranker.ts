// The contract between the annotation service and the ranking of senses.
import type { Sentence } from '@proto/annotation/v1/model';
import type { Candidate } from '@proto/query/v1/sense';

/** One layer of one corpus. */
export interface LayerRef {
  readonly corpus: string;
  readonly wordnet: string;
  readonly language: string;
  /** The annotator whose private layer it is; empty for the shared or gold one, from which everyone may learn. */
  readonly annotator: string;
}

/** Tokens of a sentence, with what the wordnet offers for them. */
export interface UnitToRank {
  /** The sentence in the layer being worked on. The unit's own judgement may be in it, and must not count. */
  readonly sentence: Sentence;
  readonly tokenIds: readonly number[];
  readonly lemma: string;
  /** The part of speech; empty if it is not known. */
  readonly pos: string;
  /** The senses, if any: the likeliest lemma's first, and each lemma's in the wordnet's order. */
  readonly candidates: readonly Candidate[];
}

export interface Ranking {
  /** Indices into the unit's candidates, the likeliest first. */
  readonly order: readonly number[];
  /** How likely each of the unit's candidates is, from 0 to 1. */
  readonly chances: readonly number[];
  /** What speaks for the first candidate. */
  readonly reasons: readonly string[];
  /** Whether a model is installed, and the ranking had to do without it. */
  readonly fallback?: boolean;
}

/** The stored corpora, as the ranking reads them. `storedTexts` makes one, also in a worker. */
export interface Texts {
  /** The shared and gold layers of all corpora, and that annotator's own. */
  layers(annotator?: string): Promise<LayerRef[]>;
  /** The shared or gold layer, or where there is one for them, the annotator's. Throws `not_found`. */
  layer(corpus: string, annotator?: string): Promise<LayerRef>;
  /** Each document's sentences, in order; or only those of one document. */
  documents(layer: LayerRef, documentId?: number): AsyncIterable<Sentence[]>;
  /**
   * Every unit of these sentences, in order, with its own candidates. `untaughtBy` names a corpus
   * whose lemmas and verdicts must not help to find them.
   */
  unitsToRank(
    layer: LayerRef,
    sentences: readonly Sentence[],
    untaughtBy?: string,
  ): Promise<UnitToRank[]>;
}
