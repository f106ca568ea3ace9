import { computed, inject, Injectable } from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import { Role } from '@proto/access/v1/access';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { type CommitResponse, LexiconServiceDefinition } from '@proto/lexicon/v1/lexicon';
import type { Operation } from '@proto/lexicon/v1/operation';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { randomKey } from '../../core/random-key';
import { ServerEvents } from '../../core/server-events';
import { Session } from '../../core/session';
import { Toasts } from '../../core/ui/toasts';
import { Costs } from './costs';

const lexicon = api(LexiconServiceDefinition);
const history = api(HistoryServiceDefinition);

/** Makes commits, and undoes and redoes one's own. */
@Injectable({ providedIn: 'root' })
export class Commits {
  private readonly costs = inject(Costs);
  private readonly events = inject(ServerEvents);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly state = live(
    () => (this.session.has(Role.EDITOR) ? this.session.name() : undefined),
    (_name, signal) => history.getUndoState({}, { signal }),
  );
  private reverting = Promise.resolve();

  readonly undoable = computed(() => this.state.value()?.undo);
  readonly redoable = computed(() => this.state.value()?.redo);

  /**
   * Commits at no cost but the one that was shown, whose `digest` is given. If there is another, it
   * asks first, and fails as `canceled` if the user declines. A retry need not have the digest.
   */
  async commit(operations: Operation[], key = randomKey(), digest = ''): Promise<CommitResponse> {
    for (let agreed = digest; ;) {
      try {
        return await this.commitAt(agreed, operations, key);
      } catch (error) {
        if (HydraError.from(error).reason !== 'cost_changed') throw error;
      }
      const cost = await this.costs.of(operations);
      if (!(await this.costs.agreed(cost))) throw new HydraError('canceled', 'Nothing was saved.');
      agreed = cost.digest;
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

  /** Undoes or redoes. Quick presses are carried out in turn, each on the outcome of the last. */
  revert(direction: 'undo' | 'redo'): void {
    this.reverting = this.reverting.then(async () => {
      try {
        const { commit } = await history[direction]({ key: randomKey() });
        this.events.lexiconChanged(commit?.revision);
        if (commit) this.toasts.show(commit.summary);
      } catch (error) {
        this.toasts.fail(error);
      }
    });
  }

  private async catchUp(): Promise<void> {
    const latest = await lexicon.getSynsets({}).catch(() => undefined);
    this.events.lexiconChanged(latest?.revision);
  }
}
