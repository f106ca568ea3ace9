import { CdkMenu, CdkMenuItem, CdkMenuTrigger } from '@angular/cdk/menu';
import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  type ElementRef,
  forwardRef,
  inject,
  input,
  linkedSignal,
  model,
  output,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { RouterLink } from '@angular/router';
import {
  mdiAccountEditOutline,
  mdiBookOpenBlankVariantOutline,
  mdiDotsHorizontal,
  mdiPencilOutline,
  mdiPlus,
  mdiTranslate,
} from '@mdi/js';
import { Role } from '@proto/access/v1/access';
import { Catalog } from '../../core/catalog';
import { PANE_TABS } from '../../core/editor-plugins';
import { type Live, live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { AT, PAST_IS_READ_ONLY } from '../../core/past';
import { Session } from '../../core/session';
import { Icon } from '../../core/ui/icon';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { SynsetLabel } from '../../core/ui/synset-label';
import { type Tab, Tabs } from '../../core/ui/tabs';
import { Toasts } from '../../core/ui/toasts';
import { onlyEditorsOf } from '../../core/who-may';
import { SynsetDialogs } from '../dialogs/synset-dialogs';
import { Discussion } from '../discussion/discussion';
import { cloneDraft } from '../drafts/clone-draft';
import { draftOf, NEW_SYNSET } from '../drafts/draft';
import { Drafts } from '../drafts/drafts';
import { type NewSynsetOptions, newDraft } from '../drafts/new-draft';
import { Presence } from '../drafts/presence';
import { SynsetForm } from '../form/synset-form';
import { PaneNavigation, type Place } from '../places/place';
import { type PaneContent, shownAt, type SynsetView } from '../places/shown-synset';
import { RestructureDialog } from '../restructuring/restructure-dialog';
import { DIALOG_EDITS, type DialogEdit } from '../restructuring/restructurings';
import { SenseOrderDialog } from '../senses/sense-order-dialog';
import { GraphView } from '../views/graph-view';
import { MainView } from '../views/main-view';
import { SummaryView } from '../views/summary-view';
import { TreeView } from '../views/tree-view';
import { walkWithArrows } from './arrow-keys';
import { PluginTab } from './plugin-tab';
import { ProposalBadge } from './proposal-badge';

const VIEWS: readonly Tab[] = [
  { id: 'main', label: 'Main' },
  { id: 'tree', label: 'Tree' },
  { id: 'synset', label: 'Synset' },
  { id: 'graph', label: 'Graph' },
];

const NOTHING_SHOWN = 'This pane shows no synset. Choose one first.';

/**
 * Shows and edits one synset, and fills the box that it is given. With only a `synsetId` it follows
 * links by itself. Bound to a `wordnet`, it leaves moving to whoever listens to `moved`.
 */
@Component({
  selector: 'app-dictionary-pane',
  imports: [
    CdkMenu,
    CdkMenuItem,
    CdkMenuTrigger,
    Discussion,
    EmptyState,
    FailedState,
    GraphView,
    Icon,
    LoadingState,
    MainView,
    PluginTab,
    ProposalBadge,
    RouterLink,
    SummaryView,
    SynsetDialogs,
    SynsetForm,
    SynsetLabel,
    Tabs,
    TreeView,
  ],
  providers: [{ provide: PaneNavigation, useExisting: forwardRef(() => DictionaryPane) }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'region', '[attr.aria-label]': '"Dictionary: " + title()' },
  templateUrl: './dictionary-pane.html',
  styleUrl: './dictionary-pane.css',
})
export class DictionaryPane implements PaneNavigation {
  /** The synset, or one of its literals or notes; 0 for none. */
  readonly synsetId = input(0);
  /** The wordnet whose equivalent of that synset is shown. */
  readonly wordnet = input('');
  readonly view = model('main');
  /** The relation that the tree follows. */
  readonly relation = model('hypernym');
  readonly moved = output<Place>();

  protected readonly past = inject(AT);
  private readonly catalog = inject(Catalog);
  private readonly session = inject(Session);
  private readonly presence = inject(Presence);
  private readonly toasts = inject(Toasts);
  private readonly drafts = inject(Drafts);
  private readonly plugins = inject(PANE_TABS, { optional: true }) ?? [];
  private readonly body = viewChild.required<ElementRef<HTMLElement>>('body');
  protected readonly form = viewChild(SynsetForm);
  private readonly dialogs = viewChild.required(SynsetDialogs);
  private readonly startTyping = signal(false);
  /** The id to go back to if a new synset is cancelled. */
  private cameFrom = 0;

  readonly tabs = [...VIEWS, ...this.plugins];
  protected readonly icons = {
    mdiAccountEditOutline,
    mdiBookOpenBlankVariantOutline,
    mdiDotsHorizontal,
    mdiPencilOutline,
    mdiPlus,
    mdiTranslate,
  };
  protected readonly restructurings = DIALOG_EDITS;
  protected readonly walkWithArrows = walkWithArrows;

  protected readonly place = linkedSignal<Place>(() => ({
    id: this.synsetId(),
    wordnet: this.wordnet(),
  }));
  /** An edit that was asked for while its synset was on the way. It lapses if the pane moves on. */
  private readonly postponed = linkedSignal<Place, (() => unknown) | undefined>({
    source: this.place,
    computation: () => undefined,
  });
  protected readonly shown: Live<PaneContent> = live(
    () => (this.place().id > 0 ? this.place() : undefined),
    (place, signal) => shownAt(place, this.past, this.shown.value(), signal),
    itsSynsets,
  );
  protected readonly synset = computed(() => this.shown.value()?.view?.synset);
  private readonly shownId = computed(() => this.synset()?.id);
  private readonly wordnetId = computed(
    () => this.place().wordnet || (this.synset()?.wordnet ?? ''),
  );
  protected readonly entry = computed(() => this.catalog.wordnet(this.wordnetId()));
  protected readonly title = computed(() => this.entry()?.label || this.wordnetId());
  protected readonly editable = computed(
    () => !!this.entry() && this.session.canChange(this.wordnetId()),
  );
  protected readonly discusses = computed(() => this.session.has(Role.ANNOTATOR));
  protected readonly editors = computed(() =>
    this.past ? [] : this.presence.editorsOf(this.shownId() ?? NEW_SYNSET),
  );
  protected readonly tab = computed(
    () => this.tabs.find(({ id }) => id === this.view())?.id ?? 'main',
  );
  protected readonly plugin = computed(() => this.plugins.find(({ id }) => id === this.view()));
  /** The wordnets that lack an equivalent of this synset and that the user may edit. */
  protected readonly cloneTargets = computed(() => {
    const { synset, equivalents = [] } = this.shown.value()?.view ?? {};
    const present = [synset, ...equivalents].map((each) => each?.wordnet);
    return this.catalog
      .wordnets()
      .filter(({ id }) => synset && !present.includes(id) && this.session.canChange(id));
  });

  /** The equivalent that was opened for editing here. Its draft stays even if someone deletes it. */
  private readonly edited = linkedSignal({ source: this.place, computation: () => 0 });
  /** The draft, if it is of what this pane shows. */
  readonly draft = computed(() => {
    const at = this.drafts.place();
    if (!at || this.past || at.wordnet !== (this.wordnetId() || at.wordnet)) return undefined;
    return [this.place().id, this.shownId(), this.edited()].includes(at.id)
      ? this.drafts.draft()
      : undefined;
  });
  protected readonly original = computed(() => {
    const synset = this.shown.value()?.original?.synset;
    return synset && { literals: synset.literals, definition: synset.definitions[0]?.text ?? '' };
  });

  constructor() {
    this.drafts.ended.pipe(takeUntilDestroyed()).subscribe(({ place, id }) => {
      const here = place.id === this.place().id && place.wordnet === this.wordnetId();
      const next = id === NEW_SYNSET ? this.cameFrom : id;
      if (here && next !== place.id) this.go({ id: next, wordnet: place.wordnet });
    });
    effect(() => {
      const edit = this.postponed();
      if (!edit || this.shown.loading()) return;
      this.postponed.set(undefined);
      untracked(edit);
    });
    afterRenderEffect(() => {
      this.shownId();
      this.body().nativeElement.scrollTop = 0;
    });
    let hadForm = false;
    afterRenderEffect(() => {
      const form = this.form();
      if (form && this.startTyping()) {
        this.startTyping.set(false);
        form.start();
      }
      if (hadForm && !form && document.activeElement === document.body) this.focus();
      hadForm = form !== undefined;
    });
  }

  focus(): void {
    this.body().nativeElement.focus();
  }

  go(place: Place): void {
    // The link that was followed is about to leave the page, and would take the focus with it.
    if (this.body().nativeElement.contains(document.activeElement)) this.focus();
    if (!this.wordnet()) this.place.set(place);
    this.moved.emit(place);
  }

  async edit(): Promise<void> {
    if (this.shown.loading()) return this.postponed.set(() => this.edit());
    if (this.draft()) return this.showDraft();
    const view = this.editableView();
    if (!view || !(await this.makeWay())) return;
    this.drafts.begin(draftOf(view.synset, view.revision));
    this.edited.set(view.synset.id);
    this.showDraft();
  }

  async create(options: NewSynsetOptions = {}): Promise<void> {
    if (this.shown.loading()) return this.postponed.set(() => this.create(options));
    const [wordnet, shown] = [this.wordnetId(), this.shown.value()?.view];
    if (!this.mayEdit(wordnet) || !(await this.makeWay())) return;
    this.cameFrom = Math.max(0, this.place().id);
    this.drafts.begin(newDraft(wordnet, shown, options));
    this.go({ id: NEW_SYNSET, wordnet });
    this.showDraft();
  }

  /** Starts the equivalent, in a wordnet, of the synset that this pane shows or lacks. */
  async clone(wordnet = this.wordnetId()): Promise<void> {
    if (this.shown.loading()) return this.postponed.set(() => this.clone(wordnet));
    const { view, original } = this.shown.value() ?? {};
    const source = (view ?? original)?.synset;
    if (!this.mayEdit(wordnet)) return;
    if (!source || (view && wordnet === source.wordnet)) {
      return this.toasts.show(
        'A synset is cloned in a pane whose wordnet has no equivalent of it.',
      );
    }
    if (!(await this.makeWay())) return;
    try {
      this.drafts.begin(
        await cloneDraft(source.id, wordnet, this.catalog.relations(), this.session.proposes()),
      );
      this.go({ id: source.id, wordnet });
      if (wordnet === this.wordnetId()) this.showDraft();
    } catch (error) {
      this.toasts.fail(error);
    }
  }

  async restructure(restructuring: DialogEdit): Promise<void> {
    if (this.shown.loading()) return this.postponed.set(() => this.restructure(restructuring));
    const view = this.editableView();
    if (!view || !(await this.makeWay())) return;
    if (restructuring.kind === 'order') this.dialogs().open(SenseOrderDialog, view);
    else this.dialogs().open(RestructureDialog, view, { restructuring });
  }

  showDraft(): void {
    this.view.set('main');
    this.startTyping.set(true);
  }

  /** To someone who may not, it says who may. */
  private mayEdit(id: string): boolean {
    const wordnet = this.catalog.wordnet(id);
    if (wordnet && this.session.canChange(id)) return true;
    if (this.past) this.toasts.fail(PAST_IS_READ_ONLY);
    else if (wordnet) this.toasts.fail(onlyEditorsOf(wordnet.label, 'change it'));
    else this.toasts.show(NOTHING_SHOWN);
    return false;
  }

  /** The synset that an edit begun now belongs to. If there is none, the user is told why. */
  private editableView(): SynsetView | undefined {
    if (!this.mayEdit(this.wordnetId())) return undefined;
    const view = this.shown.value()?.view;
    if (!view) this.toasts.show(NOTHING_SHOWN);
    return view;
  }

  private makeWay(): Promise<boolean> {
    return this.drafts.makeWay((place) => {
      this.go(place);
      if (place.wordnet === this.wordnetId()) this.showDraft();
    });
  }
}
