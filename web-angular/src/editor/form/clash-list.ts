import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { keepMine, type OpenClash, takeTheirs } from '../drafts/clashes';
import { Drafts } from '../drafts/drafts';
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
  private readonly focus = inject(FormFocus);

  protected settle(clash: OpenClash, side: 'mine' | 'theirs'): void {
    this.drafts.update((draft) => (side === 'mine' ? keepMine : takeTheirs)(draft, clash));
    this.focus.moveTo('clash', 'save');
  }
}
