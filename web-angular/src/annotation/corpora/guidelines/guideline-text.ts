import { ChangeDetectionStrategy, Component, input } from '@angular/core';
import type { Guideline } from '@proto/annotation/v1/corpus';
import { dateAndTime } from '../../../core/wording';

/** Guidelines or a note as they were written, and by whom. */
@Component({
  selector: 'app-guideline-text',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <p class="prose" dir="auto">{{ guideline().text }}</p>
    <p class="muted small">
      @if (guideline().author; as author) {
        By <bdi>{{ author }}</bdi>, {{ dateAndTime(guideline().time) }}
      } @else {
        From the imported file
      }
    </p>
  `,
  styles: `
    :host {
      display: grid;
      gap: 4px;
    }
    .prose {
      max-width: 84ch;
      color: var(--text);
    }
  `,
})
export class GuidelineText {
  readonly guideline = input.required<Guideline>();
  protected readonly dateAndTime = dateAndTime;
}
