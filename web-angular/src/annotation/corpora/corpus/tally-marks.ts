import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Corpus, Document } from '@proto/annotation/v1/model';
import { viewLink } from '../../view-link';
import { figure } from '../../wording';

const MARKS = [
  { stops: 'review', words: 'to review', tone: 'danger' },
  { stops: 'doubtful', words: 'doubtful', tone: 'warning' },
  { stops: 'automatic', words: 'automatic', tone: '' },
] as const;

/** The units that want a second look, each kind as a link that steps through them. */
@Component({
  selector: 'app-tally-marks',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'row wrap' },
  template: `
    @for (mark of marks(); track mark.id) {
      <a class="badge" [class]="mark.tone" [routerLink]="mark.path" [queryParams]="mark.query">{{
        mark.text
      }}</a>
    } @empty {
      <span class="muted">{{ none() }}</span>
    }
  `,
  styles: `
    :host {
      gap: 4px;
    }
    a:not(:hover) {
      text-decoration: none;
    }
  `,
})
export class TallyMarks {
  readonly corpus = input.required<Corpus>();
  /** The document that is counted; left out for the whole corpus. */
  readonly document = input<Document>();
  /** What to say if there is no such unit. */
  readonly none = input('');

  protected readonly marks = computed(() => {
    const { tally, goldTally } = this.document() ?? this.corpus();
    const layers = [
      { mode: 'annotate', tally, where: '' },
      { mode: 'gold', tally: goldTally, where: ' in gold' },
    ] as const;
    return layers.flatMap(({ mode, tally, where }) =>
      MARKS.filter(({ stops }) => tally?.[stops]).map(({ stops, words, tone }) => ({
        id: mode + stops,
        tone,
        text: `${figure(tally?.[stops] ?? 0)} ${words}${where}`,
        ...viewLink(this.corpus().id, { mode, stops, documentId: this.document()?.id }),
      })),
    );
  });
}
