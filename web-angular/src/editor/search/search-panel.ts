import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  Injector,
  input,
  linkedSignal,
  model,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { mdiBookmarkMultipleOutline } from '@mdi/js';
import { wordKey } from '@libs/wordnet/text';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { type Hit, Match } from '@proto/query/v1/summary';
import { api } from '../../core/api';
import { Catalog } from '../../core/catalog';
import { live } from '../../core/live';
import { itsSynsets, itsWordnet } from '../../core/news';
import { AT } from '../../core/past';
import { FormulaBox } from '../../core/ui/formula-box';
import { Icon } from '../../core/ui/icon';
import { Pager } from '../../core/ui/pager';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { Tabs } from '../../core/ui/tabs';
import { type Gesture, HitList } from './hit-list';
import { KeptQueries, type KeptQuery } from './kept-queries';
import { OrderMenu } from './order-menu';
import { OtherLemmas } from './other-lemmas';
import { type Mode, MODES, type Query, requestOf } from './query';
import { QueryLibrary } from './query-library';
import { WordBox } from './word-box';

const queries = api(QueryServiceDefinition);
const PAGE_SIZE = 30;

const FALLBACKS: Partial<Record<Match, string>> = {
  [Match.WITHOUT_MARKS]: 'Found without vowel marks:',
  [Match.BASE_FORM]: 'Showing its base form:',
  [Match.GUESSED_BASE_FORM]: 'Guessing that it is a form of:',
  [Match.NEAR_SPELLING]: 'Showing near spellings:',
};

/** A search in any mode with its results. Content is shown beside the pager. */
@Component({
  selector: 'app-search-panel',
  imports: [
    EmptyState,
    FailedState,
    FormulaBox,
    HitList,
    Icon,
    LoadingState,
    OrderMenu,
    OtherLemmas,
    Pager,
    QueryLibrary,
    Tabs,
    WordBox,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './search-panel.html',
  styleUrl: './search-panel.css',
})
export class SearchPanel {
  readonly query = model.required<Query>();
  /** The id of the chosen result. */
  readonly selected = input(0);
  /** The wordnet to which a word that was not found may be added; empty for none. */
  readonly addsTo = input('');
  readonly added = output<string>();
  readonly chosen = output<{ hit: Hit; gesture: Gesture }>();
  /** The first result of a search that the user has just made. */
  readonly found = output<Hit>();

  private readonly at = inject(AT);
  private readonly kept = inject(KeptQueries);
  private readonly injector = inject(Injector);
  private readonly wordBox = viewChild(WordBox);
  private readonly formulaBox = viewChild<FormulaBox>('formulaBox');
  private readonly asked = computed(() => `${this.query().mode} ${this.query().text}`);
  private readonly awaited = signal(false);
  private readonly focusWanted = signal(false);

  protected readonly list = viewChild(HitList);
  protected readonly wordnets = inject(Catalog).wordnets;
  protected readonly libraryIcon = mdiBookmarkMultipleOutline;
  protected readonly modes = MODES;
  protected readonly pageSize = PAGE_SIZE;
  protected readonly fallbacks = FALLBACKS;
  protected readonly exactly = Match.EXACT;
  protected readonly text = linkedSignal({
    source: this.asked,
    computation: () => untracked(this.query).text,
  });
  protected readonly mode = linkedSignal({
    source: this.asked,
    computation: () => untracked(this.query).mode,
  });
  protected readonly browsing = linkedSignal({ source: this.asked, computation: () => false });
  /** What was typed in the other kind of box, for when the user switches back. */
  private setAside = '';

  protected readonly results = live(
    () => (this.query().text ? this.query() : undefined),
    async (query, signal) => {
      const page = { pageSize: PAGE_SIZE, offset: (query.page - 1) * PAGE_SIZE, at: this.at };
      return { query, ...(await queries.search({ ...requestOf(query), ...page }, { signal })) };
    },
    (news, answer, query) => {
      // The senses of a word are the only results whose changes an event tells for sure.
      if (answer.match !== Match.EXACT || answer.words.length === 0)
        return itsWordnet(news, answer, query);
      return news.words.has(wordKey(query.text)) ? 'now' : itsSynsets(news, answer.hits);
    },
  );
  /** The faulty text with the service's suggestion put in. */
  protected readonly mended = computed(() => {
    const { start, end, suggestion } = this.results.error()?.details ?? {};
    const { text, mode } = this.query();
    if (typeof start !== 'number' || typeof end !== 'number' || typeof suggestion !== 'string')
      return undefined;
    return { mode, text: text.slice(0, start) + suggestion + text.slice(end) };
  });

  /** The word that was searched for in vain, if it may be added. */
  protected readonly missing = computed(() => {
    const { query, match } = this.results.value() ?? {};
    return this.addsTo() && query?.mode === 'word' && match !== Match.EXACT
      ? query.text.trim()
      : '';
  });

  constructor() {
    effect(() => {
      if (!this.awaited() || this.results.loading()) return;
      const answer = this.results.value();
      untracked(() => {
        this.awaited.set(false);
        if (answer) this.kept.remember(answer.query);
        if (answer?.hits[0]) this.found.emit(answer.hits[0]);
      });
    });
    // The formula box is loaded only when it is first shown.
    effect(() => {
      const box = this.mode() === 'formula' ? this.formulaBox() : this.wordBox();
      if (!box || !this.focusWanted()) return;
      this.focusWanted.set(false);
      untracked(() => afterNextRender(() => box.focus(), { injector: this.injector }));
    });
  }

  focus(mode = this.mode()): void {
    const box = this.mode() === 'formula' ? this.formulaBox() : this.wordBox();
    if (box && mode === this.mode()) return box.focus();
    this.switchTo(mode);
    this.focusWanted.set(true);
  }

  /** Reports the present query's first result as `found`, once it is there. */
  findFirst(): void {
    this.awaited.set(true);
  }

  /** Moves the focus to the results, and says whether there were any. */
  focusResults(): boolean {
    this.list()?.enter();
    return this.list() !== undefined;
  }

  run({ text, mode }: KeptQuery): void {
    this.text.set(text);
    this.mode.set(mode);
    this.submit();
    this.focus();
  }

  protected switchTo(mode: Mode): void {
    if ((mode === 'formula') !== (this.mode() === 'formula')) {
      const typed = this.text();
      this.text.set(this.setAside);
      this.setAside = typed;
    }
    this.mode.set(mode);
    this.browsing.set(mode === 'formula' && !this.text());
  }

  protected submit(change: Partial<Query> = {}): void {
    const text = this.text().trim() && this.text();
    this.browsing.set(false);
    this.query.set({ ...this.query(), text, mode: this.mode(), page: 1, ...change });
    this.findFirst();
    if (this.results.error()) this.results.reload();
  }

  protected turnTo(page: number): void {
    const pages = Math.ceil((this.results.value()?.total ?? 0) / PAGE_SIZE);
    if (page >= 1 && page <= Math.max(1, pages)) this.query.set({ ...this.query(), page });
  }
}
