import {
  computed,
  effect,
  inject,
  Injectable,
  type Signal,
  signal,
  untracked,
} from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import type { Synset } from '@proto/lexicon/v1/model';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { Subject } from 'rxjs';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { randomKey } from '../../core/random-key';
import { Session } from '../../core/session';
import { Confirm } from '../../core/ui/confirm';
import { Toasts } from '../../core/ui/toasts';
import { counted } from '../../core/wording';
import { Commits } from '../commits/commits';
import { JudgementWarnings } from '../commits/judgement-warnings';
import type { Place } from '../places/place';
import { withSharedWords } from './amendment';
import { Amendments } from './amendments';
import { openClashes } from './clashes';
import { type Draft, linksAt, present, rebase, type Step, storedLinks, withStep } from './draft';
import { operationsOf } from './draft-operations';
import { DraftStorage } from './draft-storage';

const RETRY_MS = 2_000;
/** After a pause this long, typing on is a new step to undo. */
const PAUSE_MS = 1_000;

/** This tab's one draft: kept in the browser, level with others' commits, and saved exactly once. */
@Injectable({ providedIn: 'root' })
export class Drafts {
  private readonly session = inject(Session);
  private readonly commits = inject(Commits);
  private readonly amendments = inject(Amendments);
  private readonly confirm = inject(Confirm);
  private readonly warnings = inject(JudgementWarnings);
  private readonly toasts = inject(Toasts);
  private readonly storage = new DraftStorage({
    local: () => localStorage,
    session: () => sessionStorage,
    locks: navigator.locks,
  });
  private readonly current = signal<Draft | undefined>(undefined);
  /** The draft's synset, or a clone's original. */
  private readonly storedId = computed(() => Math.max(0, this.place()?.id ?? 0));
  private readonly stored = live(
    () => this.storedId() || undefined,
    (id, signal) => api(ViewServiceDefinition).getSynsetView({ id }, { signal }),
    itsSynsets,
  );
  private readonly storedLinks = computed(() => {
    const { synset, links = [] } = this.stored.value() ?? {};
    return synset ? storedLinks(synset, links) : [];
  });
  private author = '';
  private typing = { field: '', at: 0 };
  private retry?: number;

  readonly draft = this.current.asReadonly();
  /** Emits where a draft was shown, and the id to show there once it is saved or cancelled. */
  readonly ended = new Subject<{ place: Place; id: number }>();
  readonly saving = signal(false);
  /** Why the last attempt to save failed. */
  readonly refusal = signal<HydraError | undefined>(undefined);
  /** Whether the browser refuses to store the draft. */
  readonly storageRefused = signal(false);
  /** Whether someone has deleted the synset, or a clone's original. */
  readonly synsetDeleted = computed(
    () =>
      this.storedId() > 0 && !this.stored.loading() && this.stored.error()?.code === 'not_found',
  );
  /** For a clone: the equivalent that someone else has made meanwhile. */
  readonly equivalent = computed(() => {
    const [draft, view] = [this.current(), this.stored.value()];
    if (!draft?.clone || draft.sent || view?.synset?.id !== draft.clone.of) return undefined;
    return view.equivalents.find(({ wordnet }) => wordnet === draft.base.wordnet);
  });
  readonly place: Signal<Place | undefined> = computed(() => {
    const draft = this.current();
    return draft && placeOf(draft);
  });
  /** False once the author has lost the right to edit the draft's wordnet. */
  readonly mayEdit = computed(
    () => !!this.current()?.amends || this.session.canChange(this.place()?.wordnet ?? ''),
  );
  readonly links = computed(() => {
    const draft = this.current();
    if (!draft) return [];
    const stored = draft.base.id > 0 ? this.storedLinks() : [];
    return linksAt(present(draft), draft.clone?.links ?? stored);
  });

  constructor() {
    effect(() => {
      const name = this.session.name();
      if (this.session.state() !== 'ready') return;
      untracked(() => {
        if (name === this.author && this.current()) void this.send();
        else this.restore(name);
      });
    });
    effect(() => {
      const [draft, view] = [this.current(), this.stored.value()];
      if (!draft || draft.sent || view?.synset?.id !== draft.base.id) return;
      const rebased = rebase(draft, view.synset, this.storedLinks(), view.revision);
      if (rebased !== draft) this.set(rebased);
    });
    effect(() => {
      // A refusal for rights says nothing once they have changed.
      this.mayEdit();
      if (untracked(this.refusal)?.code === 'permission_denied') this.refusal.set(undefined);
    });
    addEventListener('pagehide', () => this.storage.leave());
    addEventListener('pageshow', ({ persisted }) => persisted && this.restore(this.author));
  }

  /** Says whether another edit may start. An unchanged draft is dropped; a changed one is offered. */
  async makeWay(goTo: (place: Place) => void): Promise<boolean> {
    const place = this.place();
    if (!place) return true;
    if (!this.changed()) {
      this.discard();
      return true;
    }
    const message = 'Save it or cancel it before you edit something else.';
    const question = { heading: 'You have an unsaved draft', message, action: 'Go to the draft' };
    if (await this.confirm.ask(question)) goTo(place);
    return false;
  }

  begin(draft: Draft): void {
    if (!this.current()) this.set(draft);
  }

  update(change: (draft: Draft) => Draft): void {
    const draft = this.current();
    if (!draft || draft.sent) return;
    this.typing = { field: '', at: 0 };
    this.refusal.set(undefined);
    this.set(change(draft));
  }

  /** Takes a step. Typing on in the `field` of the last one extends that step. */
  step(change: (step: Step) => Step, field = ''): void {
    const amend =
      field !== '' && field === this.typing.field && Date.now() - this.typing.at < PAUSE_MS;
    this.update((draft) => withStep(draft, change(present(draft)), amend));
    this.typing = { field, at: Date.now() };
  }

  edit(change: (synset: Synset) => Synset, field = ''): void {
    this.step((step) => ({ ...step, synset: change(step.synset) }), field);
  }

  async cancel(): Promise<void> {
    const message = this.current()?.sent
      ? 'The server has not said whether it saved these changes. The history will show if it did.'
      : 'What you have changed in this draft will be lost.';
    const question = { heading: 'Discard the draft?', message, action: 'Discard', danger: true };
    if (this.changed() && !(await this.confirm.ask(question))) return;
    const place = this.place();
    this.discard();
    if (place) this.ended.next({ place, id: place.id });
  }

  async save(): Promise<void> {
    const draft = this.current();
    if (!draft || this.saving() || openClashes(draft).length > 0) return;
    if (draft.sent) return this.send();
    const operations = operationsOf(draft);
    if (operations.length === 0 && !draft.amends) return this.discard();

    const literalIds = operations.flatMap(({ action }) =>
      action?.$case === 'removeLiteral' ? action.value.id : [],
    );
    if (literalIds.length > 0 && !(await this.mayRemove(literalIds))) return;
    // The draft may have moved on while the question was open.
    const latest = this.current();
    if (!latest || openClashes(latest).length > 0) return;
    const sent = { key: randomKey(), operations: withSharedWords(latest, operationsOf(latest)) };
    this.set({ ...latest, sent });
    return this.send();
  }

  private async mayRemove(literalIds: number[]): Promise<boolean> {
    this.saving.set(true);
    const message = await this.warnings.about({ literalIds, fate: 'review' });
    this.saving.set(false);
    return !message || this.confirm.ask({ heading: 'Remove literals?', message, action: 'Save' });
  }

  private async send(): Promise<void> {
    clearTimeout(this.retry);
    const draft = this.current();
    if (!draft?.sent) return;
    this.saving.set(true);
    try {
      const { operations, key } = draft.sent;
      const saved = await (draft.amends
        ? this.amendments.save(draft.amends, operations, key)
        : this.commits.commit(operations, key));
      if (this.current() === draft) this.discard();
      this.ended.next({ place: placeOf(draft), id: saved?.ids[draft.base.id] ?? draft.base.id });
    } catch (cause) {
      if (this.current() !== draft) return;
      const error = HydraError.from(cause);
      // To decline a save's cost is to go on editing.
      this.refusal.set(error.code === 'canceled' ? undefined : error);
      if (error.transient) this.retry = setTimeout(() => void this.send(), RETRY_MS);
      else {
        this.set({ ...draft, sent: undefined });
        // The refusal may be the first that this tab hears of another's commit, or of a lost right.
        this.stored.reload();
        if (error.code === 'permission_denied') void this.session.refresh();
      }
    } finally {
      this.saving.set(false);
    }
  }

  private changed(): boolean {
    const draft = this.current();
    if (!draft) return false;
    return draft.base.id > 0 && !draft.amends
      ? operationsOf(draft).length > 0
      : draft.steps.length > 1;
  }

  private discard(): void {
    this.refusal.set(undefined);
    this.set(undefined);
  }

  private restore(author: string): void {
    this.author = author;
    this.current.set(undefined);
    void this.storage.take(author, (draft) => {
      this.set(draft);
      void this.send();
    });
    this.reportUnreadable(author);
  }

  private reportUnreadable(author: string): void {
    const { newer, damaged } = this.storage.unreadable(author);
    if (newer > 0) {
      const drafts = counted(newer, 'draft');
      this.toasts.show(
        `This browser keeps ${drafts} from a later version of Hydra. Try reloading.`,
      );
    } else if (damaged > 0) {
      this.toasts.show(`This browser keeps ${counted(damaged, 'damaged draft')}.`, {
        label: 'Discard',
        run: () => this.storage.discardDamaged(author),
      });
    }
  }

  private set(draft: Draft | undefined): void {
    this.current.set(draft);
    this.storageRefused.set(!this.storage.keep(this.author, draft));
  }
}

/** A clone is shown where its original has no equivalent. */
function placeOf({ base, clone }: Draft): Place {
  return { id: clone?.of ?? base.id, wordnet: base.wordnet };
}
