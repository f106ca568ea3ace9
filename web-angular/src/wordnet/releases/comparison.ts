import { ChangeDetectionStrategy, Component, computed, DestroyRef, inject } from '@angular/core';
import {
  afterRenderEffect,
  type ElementRef,
  input,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import type { Options } from '@libs/platform/http/client';
import { sameJson } from '@libs/platform/same-json';
import { synsetRows } from '@libs/wordnet/synset/rows';
import type { SynsetChange } from '@proto/lexicon/v1/commit';
import type { Synset, Wordnet } from '@proto/lexicon/v1/model';
import {
  DifferenceSummary,
  ReleaseServiceDefinition,
  type StreamDifferencesRequest,
} from '@proto/lexicon/v1/release';
import { api } from '../../core/api';
import { saveDownload } from '../../core/download';
import { Frames } from '../../core/frames';
import { live } from '../../core/live';
import { itsWordnet } from '../../core/news';
import { Pager } from '../../core/ui/pager';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { SynsetLabel } from '../../core/ui/synset-label';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { DifferenceTable } from '../../editor/history/difference-table';

const PAGE_SIZE = 25;

/** The revision before any wordnet. */
export const BEGINNING = 'r0';

export type ComparisonChoice = Pick<StreamDifferencesRequest, 'from' | 'to' | 'offset'>;

interface Page {
  readonly summary: DifferenceSummary;
  readonly synsets: {
    synset: Synset;
    state: 'added' | 'removed' | 'changed';
    change: SynsetChange;
  }[];
  readonly labels: Record<number, string>;
}

const releases = api(ReleaseServiceDefinition);

async function fetchPage(request: StreamDifferencesRequest, options: Options): Promise<Page> {
  let summary = DifferenceSummary.create();
  const synsets: Page['synsets'] = [];
  const labels: Page['labels'] = {};
  for await (const response of releases.streamDifferences(request, options)) {
    summary = response.summary ?? summary;
    Object.assign(labels, response.labels);
    for (const change of response.changes) {
      const { before, after } = change;
      synsets.push({
        synset: (after ?? before) as Synset,
        state: before ? (after ? 'changed' : 'removed') : 'added',
        change,
      });
    }
  }
  return { summary, synsets, labels };
}

function pointName(when: string): string {
  if (when === BEGINNING) return 'The beginning';
  return when.replace(/^r(\d+)$/, 'Revision $1') || 'Now';
}

/** What differs between two releases or revisions, a page at a time. */
@Component({
  selector: 'app-comparison',
  imports: [DifferenceTable, EmptyState, FailedState, LoadingState, Pager, RouterLink, SynsetLabel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack', role: 'region', 'aria-label': 'Changes' },
  templateUrl: './comparison.html',
  styles: `
    .row {
      scroll-margin-bottom: 200px;
    }
    li {
      padding: 10px 16px;
    }
    li + li {
      border-top: 1px solid var(--line);
    }
    li a {
      text-decoration: none;
    }
    li a:is(:hover, :focus-visible) {
      --word-colour: var(--accent);
    }
  `,
})
export class Comparison {
  readonly wordnet = input.required<Wordnet>();
  /** Those of its releases, newest first. */
  readonly versions = input.required<readonly string[]>();
  readonly choice = input.required<ComparisonChoice>();
  readonly chosen = output<ComparisonChoice>();

  private readonly frames = inject(Frames);
  private readonly toasts = inject(Toasts);
  private readonly leaving = new AbortController();
  private readonly bar = viewChild.required<ElementRef<HTMLElement>>('bar');
  private last?: { request: StreamDifferencesRequest; page: Page };
  protected readonly pageSize = PAGE_SIZE;
  protected readonly pointName = pointName;
  protected readonly saving = signal(false);

  protected readonly page = live(
    () => ({ wordnet: this.wordnet().id, ...this.choice(), limit: PAGE_SIZE }),
    async (request, signal, onProgress) => {
      // Later commits change only a comparison with the present.
      if (request.to && this.last && sameJson(request, this.last.request)) return this.last.page;
      this.last = { request, page: await fetchPage(request, { signal, onProgress }) };
      return this.last.page;
    },
    itsWordnet,
  );
  /** The rows of each synset of the page. */
  protected readonly rows = computed(() => {
    const { synsets = [], labels = {} } = this.page.value() ?? {};
    return synsets.map(({ change }) =>
      synsetRows(
        change,
        (id) => labels[id],
        (id) => this.frames.of(id),
      ),
    );
  });
  /** An address may name a revision, which is then offered too. */
  protected readonly points = computed(() => ({
    from: [...new Set([...this.versions(), this.choice().from, BEGINNING])],
    to: [...new Set(['', ...this.versions(), this.choice().to])],
  }));
  protected readonly counts = computed(() => {
    const { addedCount, removedCount, changedCount } =
      this.page.value()?.summary ?? DifferenceSummary.create();
    const [removed, changed] = [removedCount, changedCount].map((count) =>
      count.toLocaleString('en'),
    );
    return {
      total: addedCount + removedCount + changedCount,
      text: `${counted(addedCount, 'synset')} added, ${removed} removed, ${changed} changed`,
    };
  });

  constructor() {
    inject(DestroyRef).onDestroy(() => this.leaving.abort());
    // It may open below a long list of releases.
    afterRenderEffect(() => {
      this.choice();
      this.bar().nativeElement.scrollIntoView({ block: 'nearest' });
    });
  }

  protected choose(change: Partial<ComparisonChoice>): void {
    this.chosen.emit({ ...this.choice(), offset: 0, ...change });
  }

  protected async saveNotes(): Promise<void> {
    if (this.saving()) return;
    const { from, to } = this.choice();
    const { signal } = this.leaving;
    this.saving.set(true);
    try {
      const request = { wordnet: this.wordnet().id, from, to };
      await saveDownload(await releases.downloadReleaseNotes(request, { signal }));
    } catch (error) {
      if (!signal.aborted) this.toasts.fail(error);
    }
    this.saving.set(false);
  }
}
