import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import type { Save } from './save-queue';
import { Saves } from './saves';

function commonCause({ refusal }: Save): string | undefined {
  if (refusal?.gone) return 'The document has been removed, or its corpus replaced or deleted.';
  if (refusal?.code !== 'permission_denied' || refusal.reason === 'judgements_of_others')
    return undefined;
  return `${refusal.message} Your work is kept in this browser: try again once an administrator has given you the right.`;
}

/** Shows the saves that have not got through, and lets a person settle the refused ones. */
@Component({
  selector: 'app-save-status',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (saves.failure(); as failure) {
      <div class="notice warning row" role="alert">
        <p class="grow">
          <strong>{{ counted(saves.waiting().length, 'change') }} not saved yet.</strong>
          {{ failure }} You can go on: your work is kept in this browser and sent as soon as
          possible.
        </p>
        <button class="button small" (click)="saves.retry()">Retry now</button>
      </div>
    }
    @if (!newerHidden() && saves.unreadable().newer; as count) {
      <div class="notice warning row" role="alert">
        <p class="grow">
          <strong>{{ counted(count, 'change') }} from a later version of Hydra not sent.</strong>
          Your work stays in this browser until that version runs here. Try reloading the page.
        </p>
        <button class="button small" (click)="newerHidden.set(true)">Hide</button>
      </div>
    }
    @if (saves.unreadable().damaged; as count) {
      <div class="notice danger row" role="alert">
        <p class="grow">
          <strong>{{ counted(count, 'change') }} could not be saved.</strong>
          What this browser kept is damaged.
        </p>
        <button class="button small" (click)="saves.discardDamaged()">Discard</button>
      </div>
    }
    @for (group of groups(); track group.cause) {
      <div class="notice danger row" role="alert">
        <div class="grow">
          <strong>{{ counted(group.saves.length, 'change') }} could not be saved.</strong>
          {{ group.cause }}
          @for (save of group.saves; track save.key) {
            @if (commentOf(save); as comment) {
              <p class="prose">
                Your comment on “<bdi>{{ save.label }}</bdi
                >”: <bdi>{{ comment }}</bdi>
              </p>
            }
          }
        </div>
        @if (group.mayPass) {
          <button class="button small" (click)="resendAll(group.saves)">Try again</button>
        }
        <button class="button small" (click)="discardAll(group.saves)">Discard</button>
      </div>
    }
    @for (save of others(); track save.key) {
      @let clash = isClash(save);
      <div class="notice danger row" role="alert">
        <div class="grow">
          <strong
            >Your change to “<bdi>{{ save.label }}</bdi
            >” was not saved.</strong
          >
          {{ save.refusal?.message }}
          @if (commentOf(save); as comment) {
            <p class="prose">
              Your comment: <bdi>{{ comment }}</bdi>
            </p>
          }
        </div>
        <button class="button small" (click)="resend(save)">
          {{ clash ? 'Keep mine' : save.refusal?.atStake ? 'Remove anyway' : 'Try again' }}
        </button>
        <button class="button small" (click)="saves.discard(save)">
          {{ clash ? 'Keep theirs' : 'Discard' }}
        </button>
      </div>
    }
  `,
  styles: `
    :host {
      position: fixed;
      z-index: 10;
      bottom: 44px;
      left: 12px;
      display: grid;
      gap: 6px;
      width: min(560px, 90vw);
      max-height: 40dvh;
      overflow: auto;
    }
    .notice {
      border: 1px solid;
    }
  `,
})
export class SaveStatus {
  protected readonly saves = inject(Saves);
  protected readonly counted = counted;
  protected readonly newerHidden = signal(false);
  private readonly toasts = inject(Toasts);
  /** Refusals that come many at a time, with one cause, are settled together. */
  protected readonly groups = computed(() => {
    const refused = this.saves.refused();
    const causes = new Set(refused.flatMap((save) => commonCause(save) ?? []));
    return [...causes].map((cause) => {
      const saves = refused.filter((save) => commonCause(save) === cause);
      return { cause, saves, mayPass: !saves[0].refusal?.gone };
    });
  });
  protected readonly others = computed(() =>
    this.saves.refused().filter((save) => !commonCause(save)),
  );

  protected resendAll(saves: readonly Save[]): void {
    for (const save of saves) this.saves.resend(save);
  }

  protected discardAll(saves: readonly Save[]): void {
    for (const save of saves) this.saves.discard(save);
  }

  /** The comment that was typed for the save. */
  protected commentOf({ changes: [{ kind }] }: Save): string | undefined {
    if (kind?.$case !== 'units') return undefined;
    const comment = kind.value.after[0]?.judgement?.comment;
    return kind.value.before.some(({ judgement }) => judgement?.comment === comment)
      ? undefined
      : comment;
  }

  protected isClash({ refusal }: Save): boolean {
    return refusal?.code === 'aborted' && !refusal.atStake;
  }

  protected resend(save: Save): void {
    if (!this.isClash(save)) return this.saves.resend(save);
    this.saves.overrule(save).catch((error) => this.toasts.fail(error));
  }
}
