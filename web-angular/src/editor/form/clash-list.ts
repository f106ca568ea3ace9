import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import type { Keep } from '@libs/wordnet/synset/merge-list';
import { keepBoth, type OpenClash, takeTheirs } from '../drafts/clashes';
import { Drafts } from '../drafts/drafts';
import { Repairs } from '../drafts/repairs';
import { FormFocus } from './form-focus';

/** Both values of each clash, to choose between. */
@Component({
  selector: 'app-clash-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @for (clash of clashes(); track clash.id + clash.field) {
      <section class="notice warning" role="alert">
        <strong>{{ clash.subject }} was changed by someone else while you were editing.</strong>
        <div class="side">
          <span class="small">Theirs</span>
          <p class="prose" dir="auto">{{ clash.theirs }}</p>
          <button type="button" class="button small" (click)="settle(clash, 'theirs')">
            Take theirs
          </button>
        </div>
        <div class="side">
          <span class="small">Yours</span>
          <p class="prose" dir="auto">{{ clash.mine }}</p>
          <button
            type="button"
            class="button small"
            data-field="clash"
            (click)="settle(clash, 'mine')"
          >
            Keep mine
          </button>
        </div>
        @if (clash.bothFit) {
          <div class="side">
            <button type="button" class="button small" (click)="settle(clash, 'both')">
              Keep both
            </button>
          </div>
        }
      </section>
    }
  `,
  styles: `
    section {
      display: grid;
      gap: 6px;
    }
    strong {
      font-weight: 600;
    }
    .side {
      display: grid;
      grid-template-columns: 42px minmax(0, 1fr) 84px;
      align-items: baseline;
      gap: 8px;
    }
    button {
      grid-column: 3;
    }
    p {
      max-height: 12em;
      overflow: auto;
      color: var(--text);
    }
  `,
})
export class ClashList {
  readonly clashes = input.required<readonly OpenClash[]>();
  private readonly drafts = inject(Drafts);
  private readonly repairs = inject(Repairs);
  private readonly focus = inject(FormFocus);

  protected async settle(clash: OpenClash, keep: Keep): Promise<void> {
    if (keep === 'mine') await this.repairs.keepMine(clash);
    else this.drafts.update((draft) => (keep === 'both' ? keepBoth : takeTheirs)(draft, clash));
    this.focus.moveTo('clash', 'save');
  }
}
