import { inject, Injectable, signal } from '@angular/core';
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

  /** Which document is being filled in, while there are several; else empty. */
  readonly progress = signal('');

  async fill(documentId: number, minConfidence: number): Promise<void> {
    const key = randomKey();
    const run = async (): Promise<number> => {
      const filled = await this.afterSaves(() => this.fillEach(documentId, key, minConfidence));
      this.toasts.show(
        filled > 0 ? `Filled in ${counted(filled, 'unit')}.` : 'No open unit is that sure.',
        filled > 0 ? { label: 'Undo', run: () => this.cursor.act(undo) } : undefined,
      );
      return filled;
    };
    const step = {
      undo: () => this.clear(documentId, key),
      redo: async () => void (await run()),
    };
    const undo = (): Promise<void> => step.undo().then(() => this.history.drop(step));
    if ((await run()) > 0) this.history.record(step);
  }

  /** Removes the automatic judgements of the fill-in with that key, or with no key all of them. */
  async clear(documentId: number, key = ''): Promise<void> {
    const request = { ...this.scope(documentId), key };
    const { cleared } = await this.afterSaves(() => annotations.undoFillIn(request));
    this.toasts.show(`Removed ${counted(cleared, 'automatic judgement')}.`);
  }

  /** A call for each document, since one for a large corpus could outlast the gateway's deadline. */
  private async fillEach(documentId: number, key: string, minConfidence: number): Promise<number> {
    const { documents } = documentId
      ? { documents: [{ id: documentId }] }
      : await corpora.getCorpus({ corpus: this.text.corpusId });
    let filled = 0;
    try {
      for (const [index, { id }] of documents.entries()) {
        if (documents.length > 1)
          this.progress.set(`Document ${index + 1} of ${documents.length}…`);
        filled += (await annotations.fillIn({ ...this.scope(id), key, minConfidence })).filled;
      }
    } finally {
      this.progress.set('');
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
