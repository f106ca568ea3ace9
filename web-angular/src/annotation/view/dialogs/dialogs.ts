import { ApplicationRef, computed, inject, Injectable, signal } from '@angular/core';
import type { Decision } from '@libs/corpus/unit-edits';
import { messageOf } from '@libs/platform/errors';
import type { Sentence } from '@proto/annotation/v1/model';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { Cursor } from '../cursor/cursor';
import { Decisions } from '../deciding/decisions';
import { type Right, Rights } from '../layer/rights';
import { Offers } from '../offers/offers';
import { overtaking, type UnitPart } from './overtaking';

interface Kind {
  /** What it takes to open the dialog, and again to submit it. */
  readonly needs: readonly Right[];
  /** The part of the current unit that it writes, or false if it leaves the unit alone. */
  readonly writes: UnitPart | false;
  /** Whether it starts from the unit's lemma. */
  readonly onLemma?: true;
}

const KINDS = {
  comment: { needs: ['layer'], writes: 'comment' },
  find: { needs: [], writes: false },
  token: { needs: ['layer'], writes: 'tokens' },
  history: { needs: [], writes: false },
  search: { needs: [], writes: 'verdict', onLemma: true },
  add: { needs: ['wordnet', 'layer'], writes: 'verdict', onLemma: true },
  create: { needs: ['wordnet', 'layer'], writes: 'verdict', onLemma: true },
  fill: { needs: ['layer'], writes: false },
  guidelines: { needs: [], writes: false },
  model: { needs: [], writes: false },
  note: { needs: ['notes'], writes: false, onLemma: true },
} as const satisfies Record<string, Kind>;

export type DialogName = keyof typeof KINDS;

export interface OpenDialog {
  readonly name: DialogName;
  /** The word that the wordnet may lack, or that a note is on. */
  readonly word?: string;
  /** The synset of another wordnet whose equivalent is to be created. */
  readonly original?: SynsetSummary;
}

/**
 * Which of the view's dialogs is open, and how its work is going.
 *
 * A dialog is one action of the cursor, from its key until it has closed and its work is done. No
 * other action runs meanwhile, so the cursor stays on the unit that the dialog was opened on.
 */
@Injectable()
export class Dialogs {
  private readonly application = inject(ApplicationRef);
  private readonly rights = inject(Rights);
  private readonly cursor = inject(Cursor);
  private readonly decisions = inject(Decisions);
  private readonly offers = inject(Offers);
  private readonly current = signal<OpenDialog | undefined>(undefined);
  private closed?: () => void;
  private working: Promise<unknown> = Promise.resolve();
  private movesOn = false;
  /** The sentence as the person knows it. */
  private seen?: Sentence;

  readonly shown = this.current.asReadonly();
  readonly busy = signal(false);
  readonly problem = signal('');
  /** Whether anything has been typed in the open dialog. */
  readonly typed = signal(false);
  /** Why the open dialog has no unit to write to any more. */
  readonly loss = computed(() => {
    const name = this.shown()?.name;
    return name && KINDS[name].writes && !this.busy() ? this.cursor.loss() : undefined;
  });

  /** Call it in an action of the cursor. It tells `onShown` when keys go to the dialog. */
  async open(name: DialogName, onShown: () => void): Promise<void> {
    if (!this.cursor.place()) return;
    const { needs, onLemma }: Kind = KINDS[name];
    this.rights.require(...needs);
    const offer = onLemma && (await this.offers.ready());
    const closed = new Promise<void>((resolve) => (this.closed = resolve));
    [this.seen, this.movesOn, this.working] = [this.cursor.sentence(), false, Promise.resolve()];
    this.show({ name, word: offer?.lemma || this.cursor.words() });
    onShown();
    await closed;
    await this.working;
    // The next stop may be slow to find, or fail: a dialog left open would invite doing its work again.
    if (this.movesOn) await this.cursor.step();
  }

  /** Goes on from the open dialog to another, on the same unit. */
  proceedTo(dialog: OpenDialog): void {
    this.rights.require(...KINDS[dialog.name].needs);
    if (this.shown()) this.show(dialog);
  }

  close(): void {
    this.show(undefined);
    this.closed?.();
  }

  /** Turns the dialog to the unit that has taken in its words, with all that was typed. */
  async followRegrouping(): Promise<void> {
    const loss = this.loss();
    if (!loss) return;
    await this.cursor.go(loss.nearest);
    // Whatever has been said of that unit is news.
    this.seen = this.seen && { ...this.seen, units: [] };
    this.problem.set('');
  }

  /**
   * Closes the dialog once its work is done. If that fails or gives false, or the unit is not as the
   * person saw it, the dialog stays, with all that was typed.
   */
  submit(work: () => unknown): void {
    const dialog = this.shown();
    if (!dialog || this.busy() || this.loss()) return;
    this.busy.set(true);
    this.working = this.attempt(dialog, work).finally(() => this.busy.set(false));
  }

  /** Submits work that gives the current unit's sense or the one to wait for, and moves on. */
  choose(work: () => Promise<Decision | undefined>): void {
    this.submit(async () => {
      const decision = await work();
      if (!decision) return;
      this.decisions.decide(decision);
      this.movesOn = true;
    });
  }

  private async attempt(dialog: OpenDialog, work: () => unknown): Promise<void> {
    try {
      const { needs, writes }: Kind = KINDS[dialog.name];
      this.rights.require(...needs);
      if (writes) this.requireAsSeen(writes);
      if ((await work()) !== false && this.shown() === dialog) this.close();
    } catch (error) {
      if (this.shown() !== dialog) throw error;
      this.problem.set(messageOf(error));
    }
  }

  /** Throws what a colleague has done meanwhile, once. */
  private requireAsSeen(part: UnitPart): void {
    this.rights.require('layer');
    const { sentence, place } = this.cursor.require();
    const news = overtaking(part, place.tokenIds, this.seen ?? sentence, sentence);
    this.seen = sentence;
    if (news) throw new Error(news);
  }

  /** It is drawn at once, so that the very next key goes where it is meant to. */
  private show(dialog: OpenDialog | undefined): void {
    this.problem.set('');
    this.typed.set(false);
    this.current.set(dialog);
    this.application.tick();
  }
}
