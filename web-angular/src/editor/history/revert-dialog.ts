import { ChangeDetectionStrategy, Component, inject, input, output, signal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { HydraError } from '@libs/platform/errors';
import type { Commit } from '@proto/lexicon/v1/commit';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { randomKey } from '../../core/random-key';
import { ServerEvents } from '../../core/server-events';
import { Dialog } from '../../core/ui/dialog';
import { LoadingState } from '../../core/ui/states';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { disturbedSenses } from '../commits/disturbed-senses';
import { JudgementWarnings } from '../commits/judgement-warnings';
import { wordedWarning } from '../commits/warning-wording';
import { CommitChanges } from './commit-changes';

const history = api(HistoryServiceDefinition);

/** Shows what a revert would do, or why it cannot be done, and does it when told to. */
@Component({
  selector: 'app-revert-dialog',
  imports: [CommitChanges, Dialog, LoadingState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <app-dialog
      size="wide"
      [heading]="'Revert revision ' + commit().revision"
      (closed)="closed.emit()"
    >
      @let effect = preview.value()?.commit;
      <div class="stack">
        <p class="muted">
          <bdi>{{ commit().author }}</bdi>: {{ commit().summary }}
        </p>
        @if (preview.error() ?? failure(); as error) {
          <p class="notice warning" role="alert">{{ error.message }}</p>
          @if (error.details?.['synset']; as synset) {
            <a routerLink="/history" [queryParams]="{ synset }" (click)="closed.emit()">
              Show the history of that synset
            </a>
          }
        } @else if (!effect) {
          <app-loading />
        }
        @if (effect) {
          @for (cost of preview.value()?.costs; track $index) {
            <p class="notice warning">{{ cost }}</p>
          }
          @if (effect.changeCount + effect.catalogChanges.length > 0) {
            <p>
              A new revision, which can be reverted in turn, will change
              {{ effect.catalogChanges.length ? 'this' : counted(effect.changeCount, 'synset') }}:
            </p>
            <app-commit-changes role="group" aria-label="Changes" tabindex="0" [commit]="effect" />
          } @else {
            <p>Later edits have already taken all of it back, so no synset will change.</p>
          }
        }
      </div>
      <footer>
        <button class="button" data-autofocus (click)="closed.emit()">Cancel</button>
        <button class="button primary" [disabled]="!effect || busy()" (click)="revert()">
          Revert
        </button>
      </footer>
    </app-dialog>
  `,
  styles: `
    app-commit-changes {
      max-height: 48dvh;
      padding: 10px 12px;
      overflow: auto;
      border: 1px solid var(--line);
      border-radius: var(--radius);
    }
  `,
})
export class RevertDialog {
  readonly commit = input.required<Commit>();
  readonly closed = output();

  private readonly events = inject(ServerEvents);
  private readonly warnings = inject(JudgementWarnings);
  private readonly toasts = inject(Toasts);
  /** The same for each try, so that one whose answer was lost counts once. */
  private readonly key = randomKey();
  protected readonly counted = counted;
  protected readonly busy = signal(false);
  protected readonly failure = signal<HydraError | undefined>(undefined);
  protected readonly preview = live(
    () => this.commit().revision,
    async (revision, signal) => {
      const { commit, warnings } = await history.revert({ revision, dryRun: true }, { signal });
      const costs = commit ? await this.costsOf(commit) : [];
      return { commit, costs: [...warnings.map(wordedWarning), ...costs] };
    },
  );

  protected async revert(): Promise<void> {
    const { revision } = this.commit();
    this.busy.set(true);
    try {
      const { commit } = await history.revert({ revision, key: this.key });
      this.closed.emit();
      this.events.lexiconChanged(commit?.revision);
      this.toasts.show(commit?.summary ?? `Reverted ${revision}`);
    } catch (error) {
      this.failure.set(HydraError.from(error));
    }
    this.busy.set(false);
  }

  /** What the list of changes does not show. */
  private async costsOf(effect: Commit): Promise<string[]> {
    const dropped = effect.stepReasons.find(({ reason }) => reason === 'crossing_links_removed');
    const links = dropped && counted(Number(dropped.values['count']), 'link');
    const judgements = await this.warnings.about({ ...disturbedSenses(effect), fate: 'review' });
    return [links && `This removes ${links} from other wordnets.`, judgements].flatMap(
      (cost) => cost ?? [],
    );
  }
}
