import type { Params } from '@angular/router';

/** The caller's working layer, the gold layer, or the gold layer with the disagreements to settle. */
export type ViewMode = 'annotate' | 'gold' | 'adjudicate';

/** Where the annotation view opens, and what it stops at. With no place, the user resumes. */
export interface ViewTarget {
  readonly mode?: ViewMode;
  /** Where to open. The fields are those of a `Place`, which can be spread in here. */
  readonly documentId?: number;
  readonly sentenceId?: number;
  readonly tokenIds?: readonly number[];
  /** What to stop at: at most one of `stops`, `lemma` and `synsetId`. */
  readonly stops?: 'open' | 'review' | 'doubtful' | 'automatic';
  readonly lemma?: string;
  readonly synsetId?: number;
  /** In adjudication, the only document whose disagreements are stepped through; 0 for all. */
  readonly within?: number;
}

/** The link to the annotation view, for `<a [routerLink]="link.path" [queryParams]="link.query">`. */
export function viewLink(
  corpus: string,
  target: ViewTarget = {},
): { path: string[]; query: Params } {
  const { mode = 'annotate', documentId, sentenceId, tokenIds, stops, lemma, synsetId } = target;
  const params = {
    document: sentenceId ? 0 : documentId,
    sentence: sentenceId,
    tokens: tokenIds?.join(),
    stops,
    lemma,
    sense: synsetId,
    within: target.within,
  };
  return {
    path: ['/corpora', corpus, mode],
    query: Object.fromEntries(Object.entries(params).filter(([, value]) => value)),
  };
}
