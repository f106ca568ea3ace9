// Who may see and change which layer. Every method goes through these rules.
import { HydraError } from '@libs/platform/errors';
import { type Caller, mayEdit } from '@libs/platform/rpc/caller';
import { PUBLIC } from './sentence';

export interface StoredCorpus {
  readonly id: string;
  /** The number that the corpus's rows are kept under. A corpus that replaces it gets another. */
  readonly number: number;
  readonly wordnet: string;
  readonly language: string;
  readonly independent: boolean;
  readonly imported: string;
  readonly extra: string;
}

/** The layer that a request means. There is no way to mean another person's. */
export function layerFor(corpus: StoredCorpus, caller: Caller, gold: boolean): string {
  return corpus.independent && !gold ? caller.name : PUBLIC;
}

export function writableLayer(corpus: StoredCorpus, caller: Caller, gold: boolean): string {
  if (corpus.independent && gold) requireAdjudicator(corpus, caller, 'change the gold layer');
  return layerFor(corpus, caller, gold);
}

/** The layers that counts, concordances and suggestions may draw on for this caller. */
export function visibleLayers({ name }: Caller): string[] {
  return [PUBLIC, name];
}

export function requireAdjudicator(corpus: StoredCorpus, caller: Caller, action: string): void {
  if (mayEdit(caller, corpus.wordnet)) return;
  throw new HydraError(
    'permission_denied',
    `Only an editor of the wordnet "${corpus.wordnet}" may ${action} of "${corpus.id}".`,
  );
}
