import { computed, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import type { Document } from '@proto/annotation/v1/model';
import { catchError, defer, EMPTY, filter, merge, switchMap } from 'rxjs';
import { Toasts } from '../../../core/ui/toasts';
import { corpora } from '../../clients';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';

/** The documents of the open corpus, kept current. */
@Injectable()
export class CorpusDocuments {
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly toasts = inject(Toasts);

  readonly all = signal<readonly Document[]>([]);

  constructor() {
    const { text } = this;
    // The corpus's count of documents tells of a change even while the broker is away.
    const miscounted = toObservable(computed(() => text.corpus()?.documentCount)).pipe(
      filter((count) => count !== undefined && count !== this.all().length),
    );
    const read = defer(() => corpora.getCorpus({ corpus: text.corpusId }));
    merge(text.documentsChanged, miscounted)
      .pipe(
        // A failed read is made up for when the connection returns.
        switchMap(() => read.pipe(catchError(() => EMPTY))),
        takeUntilDestroyed(),
      )
      .subscribe(({ documents }) => this.all.set(documents));
  }

  /** Takes the cursor to the previous (-1) or the next (1) document. */
  async step(by: -1 | 1): Promise<void> {
    const index = this.all().findIndex(({ id }) => id === this.text.document()?.id);
    const next = this.all()[index + by];
    if (next) await this.cursor.enter(next.id);
    else this.toasts.show(`This is the ${by < 0 ? 'first' : 'last'} document.`);
  }
}
