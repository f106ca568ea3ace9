import { effect, inject, Injectable, untracked } from '@angular/core';
import type { Document } from '@proto/annotation/v1/model';
import { Subject } from 'rxjs';
import { Toasts } from '../../../core/ui/toasts';
import { Dialogs } from '../dialogs/dialogs';
import { OpenText } from '../layer/open-text';
import { Address } from './address';
import { CorpusDocuments } from './corpus-documents';

/** Keeps the view out of the documents that are removed while it is open. */
@Injectable()
export class RemovedDocuments {
  private readonly text = inject(OpenText);
  private readonly address = inject(Address);
  private readonly toasts = inject(Toasts);
  private known: readonly Document[] = [];

  /** Emits when the view must start afresh: its cursor, undo or stops lead into a removed document. */
  readonly outdated = new Subject<void>();

  constructor() {
    const [{ all }, dialogs] = [inject(CorpusDocuments), inject(Dialogs)];
    effect(() => {
      const documents = all();
      // What is being typed in a dialog is not taken away.
      if (!dialogs.shown()) untracked(() => void this.follow(documents));
    });
  }

  private async follow(documents: readonly Document[]): Promise<void> {
    const { text } = this;
    const present = new Set(documents.map(({ id }) => id));
    const removed = this.known.filter(({ id }) => !present.has(id));
    this.known = documents;
    if (removed.length === 0) return;
    const used = removed.filter(({ id }) => text.visited.has(id));
    if (used.length === 0 && text.mode !== 'adjudicate') return text.keepOnly(documents);

    const open = used.find(({ id }) => id === text.document()?.id);
    const next = open && (documents.find(({ id }) => id > open.id) ?? documents.at(-1));
    await this.address.write(open && { documentId: next?.id });
    this.toasts.show(`The document “${(open ?? used.at(0) ?? removed[0]).name}” has been removed.`);
    this.outdated.next();
  }
}
