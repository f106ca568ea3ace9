import { ApplicationRef, inject, Injectable, signal } from '@angular/core';
import { messageOf } from '@libs/platform/errors';
import { Role } from '@proto/access/v1/access';
import type { Sense } from '@proto/annotation/v1/model';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { Session } from '../../../core/session';
import { Toasts } from '../../../core/ui/toasts';
import { Cursor } from '../cursor/cursor';
import { Decisions } from '../deciding/decisions';
import { OpenText } from '../layer/open-text';
import { Offers } from '../offers/offers';

export type DialogName =
  | 'comment'
  | 'find'
  | 'token'
  | 'history'
  | 'search'
  | 'add'
  | 'create'
  | 'fill'
  | 'guidelines'
  | 'note';

export interface OpenDialog {
  readonly name: DialogName;
  /** The word that the wordnet may lack, or that a note is on. */
  readonly word?: string;
  /** The synset of another wordnet whose equivalent is to be created. */
  readonly original?: SynsetSummary;
}

const IN_ANY_LAYER: readonly DialogName[] = ['find', 'history', 'search', 'guidelines', 'note'];
const ON_LEMMAS: readonly DialogName[] = ['search', 'add', 'create', 'note'];

/** Which of the view's dialogs is open, and how its work is going. */
@Injectable()
export class Dialogs {
  private readonly application = inject(ApplicationRef);
  private readonly session = inject(Session);
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly decisions = inject(Decisions);
  private readonly offers = inject(Offers);
  private readonly toasts = inject(Toasts);

  readonly shown = signal<OpenDialog | undefined>(undefined);
  readonly busy = signal(false);
  readonly problem = signal('');

  async open(name: DialogName): Promise<void> {
    if (!this.cursor.place()) return;
    if (!IN_ANY_LAYER.includes(name)) this.text.requireWritable();
    if ((name === 'add' || name === 'create') && !this.text.canEditWordnet()) {
      return this.toasts.show(
        'Only an editor may add to this wordnet. Press N, and the word goes on their work list.',
      );
    }
    if (name === 'note' && !this.session.has(Role.ANNOTATOR)) {
      return this.toasts.show('Your role lets you read notes, not write them.');
    }
    const offer = ON_LEMMAS.includes(name) ? await this.offers.ready() : undefined;
    this.show({ name, word: offer?.lemma || this.cursor.words() });
  }

  /**
   * Shows a dialog, or none. It is drawn at once, so that the very next key goes where it is meant
   * to.
   */
  show(dialog: OpenDialog | undefined): void {
    this.problem.set('');
    this.shown.set(dialog);
    this.application.tick();
  }

  /** Closes the dialog once its work is done. If that fails, it stays, with all that was typed. */
  submit(work: () => unknown): void {
    if (this.busy()) return;
    const dialog = this.shown();
    this.busy.set(true);
    this.cursor.act(async () => {
      try {
        await work();
        if (this.shown() === dialog) this.show(undefined);
      } catch (error) {
        if (this.shown() !== dialog) throw error;
        this.problem.set(messageOf(error));
      } finally {
        this.busy.set(false);
      }
    });
  }

  /**
   * Submits work that gives the current unit's sense, and moves on. The next stop may be slow to find,
   * or fail, so the dialog closes first: left open, it would invite doing the work again.
   */
  choose(work: () => Promise<Sense | undefined>): void {
    let chosen = false;
    this.submit(async () => {
      const sense = await work();
      if (!sense) return;
      this.decisions.decide({ senses: [sense] });
      chosen = true;
    });
    this.cursor.act(() => chosen && this.cursor.step());
  }
}
