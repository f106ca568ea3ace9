import {
  ChangeDetectionStrategy,
  Component,
  input,
  linkedSignal,
  output,
  signal,
} from '@angular/core';
import type { Hit } from '@proto/query/v1/summary';
import type { Gesture } from './hit-list';
import { NO_QUERY } from './query';
import { SearchPanel } from './search-panel';

/** The search that a dialog embeds to find the other end of an edit. A click or Enter picks. */
@Component({
  selector: 'app-target-search',
  imports: [SearchPanel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `<app-search-panel
    [(query)]="query"
    [selected]="selected()"
    (chosen)="choose($event.hit, $event.gesture)"
    ><span class="muted small hint"
      >Click a result to pick it, or go to it and press <kbd>Enter</kbd></span
    ></app-search-panel
  >`,
  styles: `
    app-search-panel {
      height: var(--search-height, min(400px, 46dvh));
      border: 1px solid var(--line);
      border-radius: 8px;
    }
    .hint {
      padding-inline-end: 6px;
    }
  `,
})
export class TargetSearch {
  /** The wordnet that is searched at first. */
  readonly wordnet = input.required<string>();
  readonly picked = output<Hit>();

  protected readonly query = linkedSignal(() => ({ ...NO_QUERY, wordnet: this.wordnet() }));
  protected readonly selected = signal(0);

  protected choose(hit: Hit, gesture: Gesture): void {
    this.selected.set(hit.id);
    if (gesture !== 'arrow') this.picked.emit(hit);
  }
}
