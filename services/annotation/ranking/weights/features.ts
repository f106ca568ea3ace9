import type { PLAIN_WEIGHTS } from './plain';
import type { TUNED_WEIGHTS } from './tuned';

export type Feature = keyof typeof TUNED_WEIGHTS;
export type PlainFeature = keyof typeof PLAIN_WEIGHTS;
export type MeaningFeature = Exclude<Feature, PlainFeature>;

/**
 * Each feature's weight for a word never annotated in another document, and for a familiar one;
 * then the same two for a word that already has a sense somewhere in this document.
 */
export type Weights = Readonly<Partial<Record<Feature, readonly number[]>>>;
