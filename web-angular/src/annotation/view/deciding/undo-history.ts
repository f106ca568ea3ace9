import { computed, inject, Injectable, signal } from '@angular/core';
import { Toasts } from '../../../core/ui/toasts';

/** Something that was done, and how to take it back and do it again. */
export interface UndoStep {
  undo(): Promise<void>;
  redo(): Promise<void>;
}

/** What the annotator has done since the view was opened. */
@Injectable()
export class UndoHistory {
  private readonly toasts = inject(Toasts);
  private readonly done = signal<readonly UndoStep[]>([]);
  private readonly undone = signal<readonly UndoStep[]>([]);

  readonly canUndo = computed(() => this.done().length > 0);
  readonly canRedo = computed(() => this.undone().length > 0);

  record(step: UndoStep): void {
    this.done.update((steps) => [...steps, step]);
    this.undone.set([]);
  }

  /** Leaves out a step that never took effect. */
  drop(step: UndoStep | undefined): void {
    for (const steps of [this.done, this.undone]) {
      steps.update((all) => all.filter((each) => each !== step));
    }
  }

  /** Undoes or redoes the last step. A step that fails stays where it was. */
  async take(direction: keyof UndoStep): Promise<void> {
    const [from, to] = direction === 'undo' ? [this.done, this.undone] : [this.undone, this.done];
    const step = from().at(-1);
    if (!step) return this.toasts.show(`There is nothing to ${direction}.`);
    await step[direction]();
    from.update((steps) => steps.filter((each) => each !== step));
    to.update((steps) => [...steps, step]);
  }
}
