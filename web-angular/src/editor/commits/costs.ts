import { inject, Injectable } from '@angular/core';
import type { Commit } from '@proto/lexicon/v1/commit';
import { LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Operation } from '@proto/lexicon/v1/operation';
import { api } from '../../core/api';
import { Confirm } from '../../core/ui/confirm';
import { JudgementWarnings, type TouchedSenses } from './judgement-warnings';
import { wordedWarning } from './warning-wording';

const lexicon = api(LexiconServiceDefinition);

/** What an edit would cost. */
export interface Cost {
  /** The lexicon's warnings, then what becomes of judgements. */
  readonly sentences: readonly string[];
  /** For `Commits.commit`, once the sentences have been shown. */
  readonly digest: string;
  /** What the edit would do; absent if nothing. */
  readonly commit?: Commit;
}

/** Tells what an edit will cost, before it is made. */
@Injectable({ providedIn: 'root' })
export class Costs {
  private readonly judgements = inject(JudgementWarnings);
  private readonly confirm = inject(Confirm);

  /** Tries the edit out. It fails where the commit itself would be refused. */
  async of(operations: Operation[], touched?: TouchedSenses, signal?: AbortSignal): Promise<Cost> {
    const [{ warnings, cost, commit }, judgements] = await Promise.all([
      lexicon.commit({ operations, dryRun: true }, { signal }),
      touched && this.judgements.about(touched),
    ]);
    const sentences = [...warnings.map(wordedWarning), ...(judgements ? [judgements] : [])];
    return { sentences, digest: cost, commit };
  }

  /** Whether the user agrees to the cost. They are not asked if there is nothing to say. */
  async agreed({ sentences }: Cost, heading = 'Save anyway?'): Promise<boolean> {
    if (sentences.length === 0) return true;
    return this.confirm.ask({ heading, message: sentences, action: 'Save' });
  }
}
