import { inject, Injectable } from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import { type CommitResponse, LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Operation } from '@proto/lexicon/v1/operation';
import { api } from '../../core/api';
import { randomKey } from '../../core/random-key';
import { ServerEvents } from '../../core/server-events';
import { Confirm } from '../../core/ui/confirm';
import { Toasts } from '../../core/ui/toasts';
import { costOf } from './costs';

const lexicon = api(LexiconServiceDefinition);

/** Makes commits. */
@Injectable({ providedIn: 'root' })
export class Commits {
  private readonly confirm = inject(Confirm);
  private readonly events = inject(ServerEvents);
  private readonly toasts = inject(Toasts);

  /** Asks first if the commit has warnings, and fails as `canceled` if the user declines. */
  async commit(operations: Operation[], key = randomKey()): Promise<CommitResponse> {
    // Most commits cost nothing, and take one call. So does a retry of one that was applied.
    for (let agreed = ''; ;) {
      try {
        return await this.commitAt(agreed, operations, key);
      } catch (error) {
        if (HydraError.from(error).reason !== 'cost_changed') throw error;
      }
      const { sentences, digest } = await costOf(operations);
      const question = { heading: 'Save anyway?', message: sentences, action: 'Save' };
      if (sentences.length > 0 && !(await this.confirm.ask(question))) {
        throw new HydraError('canceled', 'Nothing was saved.');
      }
      agreed = digest;
    }
  }

  /** Commits at the cost with that digest, or fails with the reason `cost_changed`. */
  async commitAt(digest: string, operations: Operation[], key: string): Promise<CommitResponse> {
    try {
      const response = await lexicon.commit({ key, operations, expectedCost: digest });
      this.events.lexiconChanged(response.revision);
      if (response.commit) this.toasts.show(`Saved: ${response.commit.summary}`);
      return response;
    } catch (error) {
      // A clash shows that this tab has missed a commit.
      if (HydraError.from(error).code === 'aborted') await this.catchUp();
      throw error;
    }
  }

  private async catchUp(): Promise<void> {
    const latest = await lexicon.getSynsets({}).catch(() => undefined);
    this.events.lexiconChanged(latest?.revision);
  }
}
