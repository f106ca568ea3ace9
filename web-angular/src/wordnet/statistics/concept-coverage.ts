import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  InjectionToken,
  input,
  signal,
} from '@angular/core';
import { percentage } from '@libs/platform/percentage';
import {
  type Concepts,
  type Figure,
  StatisticsServiceDefinition,
} from '@proto/query/v1/statistics';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { itsWordnet } from '../../core/news';
import { randomKey } from '../../core/random-key';
import { FigureLink } from '../../core/ui/figure-link';
import { ShareBar } from '../../core/ui/share-bar';
import { LoadingState } from '../../core/ui/states';
import { counted } from '../../core/wording';

interface ChosenList {
  /** Tells it from another file of its name. */
  readonly key: string;
  readonly fileName: string;
  readonly list: Uint8Array;
}

/** The list outlives the card, so that it is there on the way back from a figure's synsets. */
const CHOSEN_LIST = new InjectionToken('CHOSEN_LIST', {
  factory: () => signal<ChosenList | undefined>(undefined),
});

/** Each part with its place among all, such as `501–1,000`. */
function ranges(concepts: Concepts | undefined): (Figure & { text: string })[] {
  let last = 0;
  return (concepts?.parts ?? []).map((part) => {
    const ends = new Set([last + 1, (last += part.count)]);
    return { ...part, text: [...ends].map((end) => end.toLocaleString('en')).join('–') };
  });
}

/** How much of a list of ILIs, chosen from the user's files, a wordnet covers. */
@Component({
  selector: 'app-concept-coverage',
  imports: [FigureLink, LoadingState, ShareBar],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card flush', role: 'region', 'aria-label': 'Concept list' },
  templateUrl: './concept-coverage.html',
  styleUrl: './card.css',
  styles: `
    .body {
      gap: 6px;
      padding: 0 12px 12px;
      overflow-wrap: anywhere;
    }
    tbody :is(th, td) {
      vertical-align: baseline;
    }
    tbody th {
      width: 1%;
      white-space: nowrap;
    }
    td.numeric {
      width: 1%;
    }
    .parts {
      gap: 4px 10px;
    }
  `,
})
export class ConceptCoverage {
  readonly wordnet = input.required<string>();
  protected readonly chosen = inject(CHOSEN_LIST);
  protected readonly counted = counted;
  protected readonly percentage = percentage;

  protected readonly coverage = live(
    () => this.chosen() && { wordnet: this.wordnet(), key: this.chosen()?.key },
    ({ wordnet }, signal) =>
      api(StatisticsServiceDefinition).getConceptCoverage(
        { ...this.chosen(), wordnet },
        { signal },
      ),
    itsWordnet,
  );
  protected readonly rows = computed(() => {
    const { covered, missing } = this.coverage.value() ?? {};
    return [
      { name: 'In this wordnet', count: covered?.count ?? 0, parts: ranges(covered) },
      { name: 'Only in others', count: missing?.count ?? 0, parts: ranges(missing) },
    ];
  });

  protected async choose(picker: HTMLInputElement): Promise<void> {
    const file = picker.files?.[0];
    if (!file) return;
    const list = new Uint8Array(await file.arrayBuffer());
    // The same file may be chosen again, once it is mended.
    picker.value = '';
    this.chosen.set({ key: randomKey(), fileName: file.name, list });
  }
}
