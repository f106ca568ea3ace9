import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
} from '@angular/core';
import { input, output, resource, signal, viewChild } from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import type { Change } from '@proto/annotation/v1/annotation';
import type { ConcordanceLine } from '@proto/annotation/v1/concordance';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { seenRevision } from '../../core/api';
import { Attempt } from '../../core/attempt';
import { randomKey } from '../../core/random-key';
import { Dialog } from '../../core/ui/dialog';
import { PosBadge } from '../../core/ui/pos-badge';
import { FailedState, LoadingState } from '../../core/ui/states';
import { SynsetLabel } from '../../core/ui/synset-label';
import { type Tab, Tabs } from '../../core/ui/tabs';
import { counted } from '../../core/wording';
import { TargetSearch } from '../../editor/search/target-search';
import { annotations } from '../clients';
import { figure } from '../wording';
import { changesGiving, type OfferedLine, offersFor } from './sense-offers';

const UNITS_AT_ONCE = 100;

const SOURCES: readonly Tab[] = [
  { id: 'words', label: 'Senses of these words' },
  { id: 'search', label: 'Any synset' },
];

/** What was saved, and enough to take it back. */
export interface Given {
  readonly synset: SynsetSummary;
  readonly changes: Change[];
  readonly revision: number;
}

async function candidatesOf(
  lines: readonly ConcordanceLine[],
  signal: AbortSignal,
): Promise<{ offered: OfferedLine[]; synsets: SynsetSummary[] }> {
  const layerOf = ({ corpus, gold }: ConcordanceLine): string => `${gold} ${corpus}`;
  const [offered, synsets]: [OfferedLine[], SynsetSummary[]] = [[], []];
  for (const layer of new Set(lines.map(layerOf))) {
    const own = lines.filter((line) => layerOf(line) === layer);
    for (let start = 0; start < own.length; start += UNITS_AT_ONCE) {
      const batch = own.slice(start, start + UNITS_AT_ONCE);
      const request = { units: batch.map(({ place }) => ({ ...place })), gold: batch[0].gold };
      const answer = await annotations.getCandidates(request, { signal });
      offered.push(...batch.map((line, index) => ({ line, list: answer.lists[index] })));
      synsets.push(...answer.synsets);
    }
  }
  return { offered, synsets };
}

/** Gives lines of one wordnet's corpora one sense, all or none. */
@Component({
  selector: 'app-sense-dialog',
  imports: [Dialog, FailedState, LoadingState, PosBadge, SynsetLabel, Tabs, TargetSearch],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './sense-dialog.html',
  styles: `
    .offers {
      height: min(400px, 46dvh);
      padding: 4px;
      overflow: auto;
      border: 1px solid var(--line);
      border-radius: 8px;
    }
    label {
      display: grid;
      grid-template-columns: auto auto minmax(0, 1fr) auto;
      align-items: center;
      gap: 0 8px;
      padding: 6px 8px;
      border-radius: var(--radius);
    }
    label:hover {
      background: var(--hover);
    }
    label:has(:checked) {
      background: var(--accent-soft);
    }
    .definition {
      grid-column: 3 / -1;
    }
    app-tabs {
      align-self: start;
    }
  `,
})
export class SenseDialog {
  readonly lines = input.required<readonly ConcordanceLine[]>();
  readonly gave = output<Given>();
  /** Emits when someone else has changed one of the lines. */
  readonly clashed = output();
  readonly closed = output();

  private readonly revision = seenRevision.value;
  /** This and the synset's id make the save's key, so a retry after a lost answer is harmless. */
  private readonly key = randomKey();
  protected readonly sources = SOURCES;
  protected readonly counted = counted;
  protected readonly figure = figure;
  protected readonly attempt = new Attempt();
  protected readonly source = signal('words');
  protected readonly chosen = signal<SynsetSummary | undefined>(undefined);
  protected readonly candidates = resource({
    params: this.lines,
    loader: ({ params, abortSignal }) => candidatesOf(params, abortSignal),
  });
  protected readonly offers = computed(() => {
    if (!this.candidates.hasValue()) return undefined;
    const { offered, synsets } = this.candidates.value();
    return offersFor(offered, synsets);
  });

  private readonly firstRadio = viewChild<ElementRef<HTMLElement>>('radio');

  constructor() {
    // The senses arrive after the dialog has opened. Arrows on the tabs keep their focus.
    afterRenderEffect(() => {
      const radio = this.firstRadio()?.nativeElement;
      if (document.activeElement?.role !== 'tab') radio?.focus();
    });
  }

  protected give(event: Event): Promise<void> {
    return this.attempt.submit(event, async () => {
      const [synset, { wordnet }] = [this.chosen(), this.lines()[0]];
      if (!synset || !this.candidates.hasValue()) throw new Error('Choose a sense first.');
      if (synset.wordnet !== wordnet)
        throw new Error(`These lines take their senses from the wordnet “${wordnet}”.`);
      const changes = changesGiving(synset, this.candidates.value().offered);
      const { revision } = this;
      await annotations
        .save({ key: `${this.key}.${synset.id}`, changes, revision })
        .catch((error: unknown) => {
          const { code, details } = HydraError.from(error);
          if (code !== 'aborted' && !details?.['gone']) throw error;
          this.clashed.emit();
          throw new Error(
            'Someone has changed or removed one of these lines meanwhile, so none was saved. Close this, and select them again.',
          );
        });
      this.gave.emit({ synset, changes, revision });
      this.closed.emit();
    });
  }
}
