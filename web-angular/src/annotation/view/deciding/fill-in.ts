import { inject, Injectable, signal } from '@angular/core';
import type { Progress } from '@proto/files/v1/files';
import { randomKey } from '../../../core/random-key';
import { Toasts } from '../../../core/ui/toasts';
import { counted } from '../../../core/wording';
import { annotations, corpora } from '../../clients';
import { Saves } from '../../saving/saves';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';
import { UndoHistory } from './undo-history';

/** Fills in open units from the suggestions. A `documentId` of 0 stands for the whole corpus. */
@Injectable()
export class FillIn {
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly saves = inject(Saves);
  private readonly history = inject(UndoHistory);
  private readonly toasts = inject(Toasts);

  private running?: AbortController;

  /** How far it has come, while it runs. */
  readonly progress = signal<Progress | undefined>(undefined);

  async fill(documentId: number, minConfidence: number): Promise<void> {
    const key = randomKey();
    /** Whether there may be something to undo. */
    const run = async (): Promise<boolean> => {
      const filled = await this.afterSaves(() => this.fillEach(documentId, key, minConfidence));
      const done = filled ? `Filled in ${counted(filled, 'unit')}.` : 'No open unit is that sure.';
      this.toasts.show(
        filled === undefined ? 'Stopped. What was filled in so far stays.' : done,
        filled === 0 ? undefined : { label: 'Undo', run: () => this.cursor.act(undo) },
      );
      return filled !== 0;
    };
    const step = {
      undo: () => this.clear(documentId, key),
      redo: async () => void (await run()),
    };
    const undo = (): Promise<void> => step.undo().then(() => this.history.drop(step));
    if (await run()) this.history.record(step);
  }

  stop(): void {
    this.running?.abort();
  }

  /** Removes the automatic judgements of the fill-in with that key, or with no key all of them. */
  async clear(documentId: number, key = ''): Promise<void> {
    const request = { ...this.scope(documentId), key };
    const { cleared } = await this.afterSaves(() => annotations.undoFillIn(request));
    this.toasts.show(`Removed ${counted(cleared, 'automatic judgement')}.`);
  }

  /**
   * A call for each document, since those are short jobs and do not wait for exports. Gives the
   * number of units, or none if it was stopped.
   */
  private async fillEach(
    documentId: number,
    key: string,
    minConfidence: number,
  ): Promise<number | undefined> {
    const { documents } = documentId
      ? { documents: [{ id: documentId }] }
      : await corpora.getCorpus({ corpus: this.text.corpusId });
    const { signal } = (this.running = new AbortController());
    let filled = 0;
    try {
      for (const [index, { id }] of documents.entries()) {
        const onProgress = (now?: Progress): void => {
          const fraction = (index + (now?.fraction ?? 1)) / documents.length;
          this.progress.set(now?.ahead ? now : { stage: 'Filling in', fraction });
        };
        onProgress({ stage: '', fraction: 0 });
        const request = { ...this.scope(id), key, minConfidence };
        filled += (await annotations.fillIn(request, { signal, onProgress })).filled;
      }
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      this.progress.set(undefined);
    }
    return filled;
  }

  private scope(documentId: number): { corpus: string; documentId: number; gold: boolean } {
    return { corpus: this.text.corpusId, documentId, gold: this.text.gold };
  }

  /** The server must know of every decision first, and the text must be current afterwards. */
  private async afterSaves<Answer>(call: () => Promise<Answer>): Promise<Answer> {
    await this.saves.settled();
    try {
      return await call();
    } finally {
      await this.text.refresh();
    }
  }
}
