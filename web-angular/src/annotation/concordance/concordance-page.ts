import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  input,
} from '@angular/core';
import { type ElementRef, linkedSignal, signal, untracked, viewChild } from '@angular/core';
import { type Params, Router, RouterLink } from '@angular/router';
import { mdiDownload, mdiTextBoxSearchOutline } from '@mdi/js';
import { Role } from '@proto/access/v1/access';
import type { ConcordanceLine } from '@proto/annotation/v1/concordance';
import { saveDownload } from '../../core/download';
import { live } from '../../core/live';
import { noEdit } from '../../core/news';
import { randomKey } from '../../core/random-key';
import { Session } from '../../core/session';
import { Shortcuts } from '../../core/shortcuts';
import { FormulaBox } from '../../core/ui/formula-box';
import { Icon } from '../../core/ui/icon';
import { Pager } from '../../core/ui/pager';
import { PosBadge } from '../../core/ui/pos-badge';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { SynsetLabel } from '../../core/ui/synset-label';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { readId } from '../../editor/workspace/address';
import { annotations, concordances, corpora } from '../clients';
import { invert } from '@libs/corpus/changes';
import { layerRefusal } from '../refusals';
import { RowSelection } from '../row-selection';
import { keyOf, type LineRequest, liveLines, selectionOf, wordsIn } from './lines';
import { type Given, SenseDialog } from './sense-dialog';
import { UseMarks } from './use-marks';
import { UseSense } from './use-sense';
import { UseText } from './use-text';

const PAGE_SIZE = 50;
const LAST_PAGE = 10_000_000;

const EXAMPLES = [
  { formula: "<hypernym+>ili('eng-30-00015388-n')", finds: 'Every mention of an animal' },
  { formula: "word('bank')", finds: 'A word in any of its senses' },
  { formula: "<literal>word('buy') & pos('v')", finds: 'A verb and its synonyms' },
];

/** The uses of the senses that a formula selects. Its inputs are the address's parameters. */
@Component({
  selector: 'app-concordance-page',
  imports: [
    EmptyState,
    FailedState,
    FormulaBox,
    Icon,
    LoadingState,
    Pager,
    PosBadge,
    RouterLink,
    SenseDialog,
    SynsetLabel,
    UseMarks,
    UseSense,
    UseText,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'page' },
  templateUrl: './concordance-page.html',
  styleUrls: ['../table-card.css', './concordance-page.css'],
})
export class ConcordancePage {
  readonly q = input<string>();
  /** One synset's id, in place of a formula. */
  readonly synset = input<string>();
  readonly corpus = input<string>();
  readonly page = input<string>();

  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly box = viewChild.required(FormulaBox);
  private readonly top = viewChild.required<ElementRef<HTMLElement>>('top');
  protected readonly icons = { mdiDownload, mdiTextBoxSearchOutline };
  protected readonly examples = EXAMPLES;
  protected readonly pageSize = PAGE_SIZE;
  protected readonly counted = counted;
  protected readonly keyOf = keyOf;
  protected readonly wordsIn = wordsIn;

  protected readonly typed = linkedSignal(() => this.q() ?? '');
  protected readonly corpora = live(
    () => ({}),
    async (request, signal) => (await corpora.listCorpora(request, { signal })).corpora,
    noEdit,
  );
  protected readonly request = computed((): LineRequest | undefined => {
    const [formula, synsetId] = [this.q() ?? '', readId(this.synset())];
    if (!formula && !synsetId) return undefined;
    return {
      corpus: this.corpus() ?? '',
      senses: formula
        ? { $case: 'formula', value: formula }
        : { $case: 'synsetId', value: synsetId },
      offset: (Math.min(readId(this.page()) || 1, LAST_PAGE) - 1) * PAGE_SIZE,
      pageSize: PAGE_SIZE,
    };
  });
  protected readonly uses = liveLines(this.request);
  protected readonly synsets = computed(
    () => new Map(this.uses.value()?.synsets.map((each) => [each.id, each])),
  );
  protected readonly onlySynset = computed(() =>
    this.q() ? undefined : this.synsets().get(readId(this.synset())),
  );
  protected readonly annotates = computed(() => this.session.has(Role.ANNOTATOR));
  protected readonly selection = new RowSelection(
    computed(() => this.uses.value()?.lines.filter((line) => !this.refusalOf(line)) ?? []),
    keyOf,
  );
  protected readonly giving = signal<readonly ConcordanceLine[] | undefined>(undefined);
  protected readonly given = signal<Given | undefined>(undefined);
  protected readonly downloading = signal(false);

  constructor() {
    effect(() => {
      this.q();
      this.synset();
      this.corpus();
      untracked(() => this.selection.clear());
    });
    afterNextRender(() => this.request() ?? this.box().focus());
    inject(Shortcuts).register('Concordance', [
      { keys: ['/'], does: 'Go to the formula', run: () => this.box().focus() },
      { keys: ['['], does: 'Previous page', run: () => this.turnBy(-1) },
      { keys: [']'], does: 'Next page', run: () => this.turnBy(1) },
      { keys: ['S'], does: 'Give the selected lines a sense', run: () => this.give() },
      { keys: ['Ctrl+Z'], does: 'Take that back', run: () => this.undo() },
    ]);
  }

  protected search(): void {
    const q = this.typed().trim() && this.typed();
    if (q === this.q()) this.uses.reload();
    this.go({ q: q || null, synset: null });
  }

  protected go(queryParams: Params): void {
    void this.router.navigate([], {
      queryParams: { page: null, ...queryParams },
      queryParamsHandling: 'merge',
    });
  }

  protected turnTo(offset: number): void {
    this.top().nativeElement.scrollIntoView({ block: 'end' });
    this.go({ page: offset > 0 ? offset / PAGE_SIZE + 1 : null });
  }

  protected refusalOf(line: ConcordanceLine): string {
    return layerRefusal(this.session, line);
  }

  protected give(): void {
    const refusals = this.uses.value()?.lines.map((line) => this.refusalOf(line)) ?? [];
    if (refusals.length > 0 && refusals.every(Boolean)) return this.toasts.fail(refusals[0]);
    const lines = this.selection.rows();
    const wordnets = new Set(lines.map(({ wordnet }) => wordnet));
    if (wordnets.size === 1) this.giving.set(lines);
    else if (wordnets.size === 0) this.toasts.show('Select some lines first.');
    else
      this.toasts.fail(
        `These lines take their senses from different wordnets: ${[...wordnets].join(', ')}. Select those of one.`,
      );
  }

  protected gave(given: Given): void {
    this.given.set(given);
    this.selection.clear();
    this.uses.reload();
  }

  protected async undo(): Promise<void> {
    const given = this.given();
    if (!given) return this.toasts.show('There is nothing to undo.');
    this.given.set(undefined);
    try {
      await annotations.save({
        key: randomKey(),
        changes: invert(given.changes),
        revision: given.revision,
      });
      this.toasts.show('The lines have their earlier senses again.');
    } catch (error) {
      this.given.set(given);
      this.toasts.fail(error);
    }
    this.uses.reload();
  }

  protected async download(request: LineRequest): Promise<void> {
    this.downloading.set(true);
    try {
      const file = await concordances.downloadConcordance({ selection: selectionOf(request) });
      this.toasts.show([`Saved ${file.name}.`, ...(await saveDownload(file))].join(' '));
    } catch (error) {
      this.toasts.fail(error);
    }
    this.downloading.set(false);
  }

  private turnBy(pages: number): void {
    const { offset = 0, total = 0 } = this.uses.value() ?? {};
    const next = offset + pages * PAGE_SIZE;
    if (next >= 0 && next < total) this.turnTo(next);
  }
}
