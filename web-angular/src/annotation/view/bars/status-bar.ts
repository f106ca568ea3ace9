import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { delay, of, switchMap } from 'rxjs';
import { STATUSES } from '../../labels';
import { Saves } from '../../saving/saves';
import { figure, percent } from '../../wording';
import { Cursor } from '../cursor/cursor';
import { STOP_RULES, type StopRule } from '../cursor/stop-rules';
import { OpenText } from '../layer/open-text';
import { Adjudication } from '../offers/adjudication';
import { ModelLink } from './model-link';

/** A quicker save is not announced, or the bar would flicker at every key. */
const SLOW_MS = 300;

/** The key to the text's looks, how far the document has come, and whether all is saved. */
@Component({
  selector: 'app-status-bar',
  imports: [ModelLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <p class="legend marked-text row grow" aria-hidden="true">
      @for (look of looks; track look[0]) {
        <span [class]="look[0]">{{ look[1] }}</span>
      }
    </p>
    <app-model-link />
    @if (text.mode === 'adjudicate') {
      @let where = adjudication.within() ? ' in ' + adjudication.within()?.name : '';
      @if (adjudication.unsettled().length; as left) {
        <button class="link" title="Go to the first" (click)="goToUnsettled()">
          {{ figure(left) }} of {{ figure(adjudication.chosen().length) }} disagreements to settle{{
            where
          }}
        </button>
      } @else {
        <span class="badge success">No disagreement is left{{ where }}</span>
      }
    }
    @if (text.tally(); as tally) {
      @if (tally.review) {
        <button class="link" title="Stop at them" (click)="follow(review)">
          {{ figure(tally.review) }} to review
        </button>
      }
      @let share = tally.units ? tally.judged / tally.units : 0;
      <label class="row numeric" title="The units of this document that have a verdict">
        {{ figure(tally.judged) }} of {{ figure(tally.units) }} · {{ percent(share) }}
        <progress [value]="share"></progress>
      </label>
    }
    @let behind = !!saves.failure() || saves.refused().length > 0;
    <span class="saving" [class.behind]="behind" [attr.aria-busy]="saves.waiting().length > 0">
      {{ behind ? 'Not all saved' : slow() ? 'Saving…' : 'Saved' }}
    </span>
  `,
  styles: `
    :host {
      display: flex;
      align-items: center;
      gap: 16px;
      padding: 0 16px;
      border-top: 1px solid var(--line);
      color: var(--muted);
      font-size: var(--small);
      white-space: nowrap;
    }
    .legend {
      gap: 14px;
      height: 100%;
      overflow: hidden;
      line-height: 14px;
    }
    .legend span {
      text-underline-offset: 3px;
    }
    progress {
      width: 90px;
    }
    .saving {
      width: 76px;
      text-align: end;
    }
    .behind {
      color: var(--danger);
      font-weight: 600;
    }
  `,
})
export class StatusBar {
  private readonly cursor = inject(Cursor);
  protected readonly text = inject(OpenText);
  protected readonly saves = inject(Saves);
  protected readonly adjudication = inject(Adjudication);
  protected readonly slow = toSignal(
    toObservable(computed(() => this.saves.waiting().length > 0)).pipe(
      switchMap((waiting) => (waiting ? of(true).pipe(delay(SLOW_MS)) : of(false))),
    ),
  );
  protected readonly figure = figure;
  protected readonly percent = percent;
  protected readonly review = STOP_RULES[2];
  protected readonly looks = Object.entries({
    ...STATUSES,
    'multiword bridge': 'Multiword',
    ...(this.text.mode === 'adjudicate' ? { disputed: 'Disputed' } : { proposed: 'Proposed' }),
  });

  protected follow(rule: StopRule): void {
    this.cursor.act(() => this.cursor.follow(rule));
  }

  protected goToUnsettled(): void {
    const { place } = this.adjudication.unsettled()[0];
    if (place) this.cursor.act(() => this.cursor.go(place));
  }
}
