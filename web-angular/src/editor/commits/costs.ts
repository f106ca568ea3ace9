import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Operation } from '@proto/lexicon/v1/operation';
import { api } from '../../core/api';
import { wordedWarning } from './warning-wording';

const lexicon = api(LexiconServiceDefinition);

/** What an edit would cost. */
export interface Cost {
  readonly sentences: readonly string[];
  /** For `Commits.commitAt`, once the sentences have been shown. */
  readonly digest: string;
}

/** Tries an edit out. It fails where the commit itself would be refused. */
export async function costOf(operations: Operation[], signal?: AbortSignal): Promise<Cost> {
  const { warnings, cost } = await lexicon.commit({ operations, dryRun: true }, { signal });
  return { sentences: warnings.map(wordedWarning), digest: cost };
}
