import { overLimit, type Settings } from '@libs/platform/settings';
import type { CorpusCounts } from './feeds/tag-counts';
import type { Evaluator } from './formulas/evaluator';
import type { Snapshot } from './graph/snapshot';
import type { Lemmatisers } from './lemmas/lemmatisers';

/** What the handlers work with. */
export interface Engine {
  readonly settings: Settings;
  readonly evaluator: Evaluator;
  readonly lemmatisers: Lemmatisers;
  /** How many units of one corpus have each synset and literal, by id. */
  readonly corpusCounts: (corpus: string) => Promise<CorpusCounts>;
  /** The latest snapshot, of at least that revision. A wordnet that is given must exist. */
  readonly snapshotAt: (minRevision: number, wordnet?: string) => Promise<Snapshot>;
}

export function checkPageSize(settings: Settings, size: number): void {
  if (size <= settings.maxPageSize) return;
  throw overLimit(settings, 'maxPageSize', `The page has ${size.toLocaleString('en')} results`);
}
