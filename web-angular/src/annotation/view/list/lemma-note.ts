import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { dateAndTime } from '../../../core/wording';
import { Cursor } from '../cursor/cursor';
import { Keys } from '../keys/keys';
import { OpenText } from '../layer/open-text';
import { Rights } from '../layer/rights';
import { Offers } from '../offers/offers';

/** The note on the current lemma. It lies under the senses, so that their first row never moves. */
@Component({
  selector: 'app-lemma-note',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { 'aria-live': 'polite' },
  template: `
    @if (note(); as note) {
      <div role="note">
        <div class="row small">
          <p class="grow truncate muted" [title]="dateAndTime(note.time)">
            <strong
              >Note on “<bdi>{{ note.lemma }}</bdi
              >”</strong
            >
            @if (note.author) {
              by <bdi>{{ note.author }}</bdi>
            }
          </p>
          @if (writes()) {
            <button class="button small quiet" aria-keyshortcuts="K" (click)="keys.press('K')">
              <kbd aria-hidden="true">K</kbd>Edit
            </button>
          }
        </div>
        <p class="prose" dir="auto" tabindex="0">{{ note.text }}</p>
      </div>
    }
  `,
  styles: `
    [role='note'] {
      padding: 6px 8px 10px 14px;
      border-top: 2px solid var(--accent);
      background: var(--background);
    }
    .row {
      min-height: 24px;
    }
    strong {
      color: var(--accent);
      font-weight: 600;
    }
    .prose {
      max-height: 6lh;
      overflow: auto;
    }
  `,
})
export class LemmaNote {
  private readonly rights = inject(Rights);
  private readonly guidelines = inject(OpenText).guidelines;
  private readonly cursor = inject(Cursor);
  private readonly offers = inject(Offers);
  protected readonly keys = inject(Keys);
  protected readonly dateAndTime = dateAndTime;
  protected readonly writes = computed(() => !this.rights.refusal('notes'));
  protected readonly note = computed(() => {
    const offer = this.offers.current();
    const lemma = offer && (offer.lemma || this.cursor.words());
    return lemma ? this.guidelines.on(lemma) : undefined;
  });
}
