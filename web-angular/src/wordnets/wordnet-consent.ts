import { inject, Injectable } from '@angular/core';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import type { GetWordnetWorkResponse as Work } from '@proto/lexicon/v1/history';
import { api } from '../core/api';
import { Confirm } from '../core/ui/confirm';
import { deletionCosts, deletionObstacle, replacementCosts } from './wordnet-costs';

const history = api(HistoryServiceDefinition);

/** Asks before a wordnet is deleted or replaced, and asks again if it changes meanwhile. */
@Injectable({ providedIn: 'root' })
export class WordnetConsent {
  private readonly confirm = inject(Confirm);

  /** Fails with the reason if the wordnet cannot be deleted. */
  async toDelete(id: string): Promise<boolean> {
    const agreed = await this.ask(id, 'Delete', (work) => {
      const obstacle = deletionObstacle(work);
      if (obstacle) throw new Error(obstacle);
      return deletionCosts(work);
    });
    return agreed !== undefined;
  }

  /** Gives the revision of the wordnet that the user agreed to replace. */
  toReplace(id: string): Promise<number | undefined> {
    return this.ask(id, 'Replace', replacementCosts);
  }

  private async ask(
    id: string,
    action: string,
    costsOf: (work: Work) => string[],
  ): Promise<number | undefined> {
    for (let shown: number | undefined; ;) {
      const work = await history.getWordnetWork({ wordnet: id });
      if (work.lastRevision === shown) return shown;
      const label = work.wordnet?.label;
      const heading = `${action} ${label === id ? id : `${label} (${id})`}?`;
      const news = shown === undefined ? [] : ['It was changed while you were being asked.'];
      const message = [...news, ...costsOf(work)];
      if (!(await this.confirm.ask({ heading, message, action, danger: true }))) return undefined;
      shown = work.lastRevision;
    }
  }
}
