import { computed, inject, Injectable } from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import { Role } from '@proto/access/v1/access';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { randomKey } from '../../core/random-key';
import { ServerEvents } from '../../core/server-events';
import { Session } from '../../core/session';
import { Confirm } from '../../core/ui/confirm';
import { Toasts } from '../../core/ui/toasts';
import { onlyEditorsOf } from '../../core/who-may';
import { disturbedSenses } from './disturbed-senses';
import { JudgementWarnings } from './judgement-warnings';
import { wordedWarning } from './warning-wording';

type Direction = 'undo' | 'redo';

const ACTIONS = { undo: 'Undo', redo: 'Redo' };
const history = api(HistoryServiceDefinition);

/** Undoes and redoes one's own commits. */
@Injectable({ providedIn: 'root' })
export class Undoing {
  private readonly events = inject(ServerEvents);
  private readonly session = inject(Session);
  private readonly confirm = inject(Confirm);
  private readonly warnings = inject(JudgementWarnings);
  private readonly toasts = inject(Toasts);
  private readonly state = live(
    () => (this.session.has(Role.EDITOR) ? this.session.name() : undefined),
    (_name, signal) => history.getUndoState({}, { signal }),
    ({ authors }, _state, name) => authors.has(name) && 'now',
  );
  private turns = Promise.resolve();
  /** Presses that were made before the last question were made without knowing of it. */
  private questions = 0;

  readonly undoable = computed(() => this.state.value()?.undo);
  readonly redoable = computed(() => this.state.value()?.redo);

  /** Quick presses are carried out in turn, each on the outcome of the last. */
  take(direction: Direction): void {
    if (this.session.accountRole() === Role.CONTRIBUTOR) {
      return this.toasts.show('Your edits are proposals. Withdraw one under My proposals.');
    }
    if (!this.session.has(Role.EDITOR)) {
      return this.toasts.fail(onlyEditorsOf('a wordnet', `${direction} edits`));
    }
    const { questions } = this;
    this.turns = this.turns.then(async () => {
      if (questions !== this.questions) return;
      await this.step(direction)
        .catch((error: unknown) => this.offerToPassOver(direction, HydraError.from(error)))
        .catch((error: unknown) => this.toasts.fail(error));
    });
  }

  private async step(direction: Direction): Promise<void> {
    const { commit: preview, warnings } = await history[direction]({ dryRun: true });
    if (!preview) return;
    const cost = await this.warnings.about({ ...disturbedSenses(preview), fate: 'review' });
    const costs = [...warnings.map(wordedWarning), ...(cost ? [cost] : [])];
    if (costs.length > 0) {
      const edit = (await history.getUndoState({}))[direction]?.summary ?? preview.summary;
      const action = ACTIONS[direction];
      if (!(await this.ask(`${action} this edit?`, [edit, ...costs], action))) return;
    }
    const { commit } = await history[direction]({ key: randomKey(), reverts: preview.reverts });
    this.events.lexiconChanged(commit?.revision);
    if (commit) this.toasts.show(commit.summary);
  }

  private async offerToPassOver(direction: Direction, refusal: HydraError): Promise<void> {
    const revision = refusal.details?.['edit'];
    if (typeof revision !== 'number') throw refusal;
    const message = [refusal.message, 'Passing over it changes nothing in the wordnets.'];
    if (!(await this.ask(`This edit cannot be ${direction}ne`, message, 'Pass over it'))) return;
    await history.passOver({ revision });
    this.state.reload();
    const next = (await history.getUndoState({}))[direction];
    const outlook = next
      ? `Next to ${direction}: ${next.summary}`
      : `Nothing is left to ${direction}.`;
    this.toasts.show(`Passed over revision ${revision}. ${outlook}`);
  }

  private ask(heading: string, message: string[], action: string): Promise<boolean> {
    return this.confirm.ask({ heading, message, action }).finally(() => this.questions++);
  }
}
