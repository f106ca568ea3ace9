import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  viewChild,
} from '@angular/core';
import { outputFromObservable, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { RouterLink } from '@angular/router';
import { mdiBookOpenBlankVariantOutline, mdiTextBoxOutline } from '@mdi/js';
import { asyncScheduler, audit, filter, merge, throttleTime } from 'rxjs';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { DictionaryPane } from '../../editor/pane/dictionary-pane';
import { ActionKeys } from './bars/action-keys';
import { StatusBar } from './bars/status-bar';
import { ToolBar } from './bars/tool-bar';
import { Cursor } from './cursor/cursor';
import { Decisions } from './deciding/decisions';
import { FillIn } from './deciding/fill-in';
import { TokenCosts } from './deciding/token-costs';
import { UndoHistory } from './deciding/undo-history';
import { WordnetEdits } from './deciding/wordnet-edits';
import { DialogOutlet } from './dialogs/dialog-outlet';
import { Dialogs } from './dialogs/dialogs';
import { registerInfoKeys } from './keys/info-keys';
import { Keys } from './keys/keys';
import { FunctionWords } from './layer/function-words';
import { OpenText } from './layer/open-text';
import { Rights } from './layer/rights';
import { ListPane } from './list/list-pane';
import { Address } from './navigation/address';
import { CorpusDocuments } from './navigation/corpus-documents';
import { RemovedDocuments } from './navigation/removed-documents';
import { StopMenu } from './navigation/stop-menu';
import { Adjudication } from './offers/adjudication';
import { Choices } from './offers/choices';
import { Multiwords } from './offers/multiwords';
import { Offers } from './offers/offers';
import { TextPane } from './text/text-pane';

/** While a key is held down, Info follows only this often. */
const INFO_MS = 150;

/** Text, List and Info on one layer of a corpus. */
@Component({
  selector: 'app-annotation-view',
  imports: [
    ActionKeys,
    DialogOutlet,
    DictionaryPane,
    EmptyState,
    FailedState,
    ListPane,
    LoadingState,
    RouterLink,
    StatusBar,
    TextPane,
    ToolBar,
  ],
  providers: [
    Address,
    Adjudication,
    Choices,
    CorpusDocuments,
    Cursor,
    Decisions,
    Dialogs,
    FillIn,
    FunctionWords,
    Keys,
    Multiwords,
    Offers,
    OpenText,
    RemovedDocuments,
    Rights,
    StopMenu,
    TokenCosts,
    UndoHistory,
    WordnetEdits,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(mousedown)': 'keepFocus($event)' },
  templateUrl: './annotation-view.html',
  styleUrl: './annotation-view.css',
})
export class AnnotationView {
  protected readonly text = inject(OpenText);
  protected readonly address = inject(Address);
  readonly typed = inject(Dialogs).typed;
  private readonly undisturbed = toObservable(inject(Dialogs).shown).pipe(
    filter((shown) => !shown),
  );
  /** The view starts afresh only once its dialog has closed. */
  readonly replaced = outputFromObservable(
    merge(this.text.replaced, inject(RemovedDocuments).outdated).pipe(
      audit(() => this.undisturbed),
    ),
  );

  private readonly choices = inject(Choices);
  private readonly info = viewChild(DictionaryPane);
  protected readonly textPane = viewChild(TextPane);
  protected readonly icons = { mdiBookOpenBlankVariantOutline, mdiTextBoxOutline };
  protected readonly synsetId = toSignal(
    toObservable(computed(() => this.choices.highlighted()?.synsetId ?? 0)).pipe(
      throttleTime(INFO_MS, asyncScheduler, { leading: true, trailing: true }),
    ),
    { initialValue: 0 },
  );

  constructor() {
    // The sheet of keys lists the latest first.
    registerInfoKeys(this.info, (key) => {
      this.textPane()?.focus();
      if (key !== 'Esc') keys.press(key);
    });
    const keys = inject(Keys);
    afterRenderEffect(() => this.textPane()?.focus());
  }

  /** After a click on a button, Enter still chooses. */
  protected keepFocus(event: MouseEvent): void {
    const target = event.target as Element;
    if (!target.closest('button') || target.closest('app-dictionary-pane, dialog')) return;
    event.preventDefault();
    this.textPane()?.focus();
  }
}
