import { inject, Injectable } from '@angular/core';
import type { Edit } from '@libs/corpus/changes';
import { HydraError } from '@libs/platform/errors';
import { isolated } from '@libs/wordnet/text';
import type { LayerJudgements } from '@proto/annotation/v1/corpus';
import { Confirm } from '../../../core/ui/confirm';
import { counted } from '../../../core/wording';
import { annotations, withDeadline } from '../../clients';
import { Saves } from '../../saving/saves';
import { figure } from '../../wording';
import { OpenText } from '../layer/open-text';

/** Says first which of other people's judgements would go with a token. Only the server knows them. */
@Injectable()
export class TokenCosts {
  private readonly text = inject(OpenText);
  private readonly saves = inject(Saves);
  private readonly confirm = inject(Confirm);

  /** How many judgements the person agrees to remove; undefined if they draw back. */
  async agreedFor(sentenceId: number, edit: Edit): Promise<number | undefined> {
    if (edit.$case !== 'tokens') return 0;
    const { before, after } = edit.value;
    const gone = before.find(({ id }) => !after.some((token) => token.id === id));
    const layers = gone ? await this.removedBy(sentenceId, edit) : [];
    const total = layers.reduce((sum, { judgements }) => sum + judgements, 0);
    if (!gone || total === 0) return 0;
    const shares = layers.map(
      ({ annotator, judgements }) =>
        `${annotator ? isolated(annotator) : 'gold'}: ${figure(judgements)}`,
    );
    const byLayer = this.text.corpus()?.independent ? ` (${shares.join(', ')})` : '';
    const agreed = await this.confirm.ask({
      heading: `Remove ${counted(total, 'judgement')}?`,
      message: [
        `“${gone.form}” has ${counted(total, 'judgement')} besides your own${byLayer}.`,
        'A word’s judgement goes with it, and a multiword loses this word. Undo brings it all back.',
      ],
      action: 'Remove',
      danger: true,
    });
    return agreed ? total : undefined;
  }

  /** While the server is away nothing is agreed to, so it refuses the save later if there is a cost. */
  private async removedBy(sentenceId: number, kind: Edit): Promise<LayerJudgements[]> {
    if (this.saves.failure()) return [];
    try {
      await this.saves.settled();
      const changes = [{ sentenceId, gold: this.text.gold, kind }];
      return (await annotations.save({ changes, dryRun: true }, withDeadline())).removed;
    } catch (error) {
      const failure = HydraError.from(error);
      if (failure.transient || failure.code === 'canceled') return [];
      throw error;
    }
  }
}
