import { computed, inject, Injectable, signal } from '@angular/core';
import { takeUntilDestroyed, toObservable } from '@angular/core/rxjs-interop';
import type { Document } from '@proto/annotation/v1/model';
import { catchError, defer, EMPTY, filter, merge, switchMap } from 'rxjs';
import { Toasts } from '../../core/ui/toasts';
import { corpora } from '../clients';
import { Adjudication } from './adjudication';
import { COURSES, lemmaCourse, senseCourse } from './courses';
import { Cursor } from './cursor';
import { Choices } from './list/choices';
import { Offers } from './list/offers';
import { OpenText } from './open-text';

/** The documents and courses that the cursor can be sent along. */
@Injectable()
export class Ways {
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly offers = inject(Offers);
  private readonly choices = inject(Choices);
  private readonly adjudication = inject(Adjudication);
  private readonly toasts = inject(Toasts);

  readonly documents = signal<readonly Document[]>([]);
  readonly courses = computed(() => [
    ...new Set([...this.adjudication.courses(), ...COURSES, this.cursor.course()]),
  ]);

  constructor() {
    const { text } = this;
    // The count tells of a change even while the broker is away.
    const miscounted = toObservable(computed(() => text.corpus()?.documentCount)).pipe(
      filter((count) => count !== undefined && count !== this.documents().length),
    );
    const read = defer(() => corpora.getCorpus({ corpus: text.corpusId }));
    merge(text.documentsChanged, miscounted)
      .pipe(
        // A failed read is made up for when the connection returns.
        switchMap(() => read.pipe(catchError(() => EMPTY))),
        takeUntilDestroyed(),
      )
      .subscribe(({ documents }) => this.documents.set(documents));
  }

  async turn(by: number): Promise<void> {
    const index = this.documents().findIndex(({ id }) => id === this.text.document()?.id);
    const next = this.documents()[index + by];
    if (next) await this.cursor.enter(next.id);
    else this.toasts.show(`This is the ${by < 0 ? 'first' : 'last'} document.`);
  }

  cycle(): void {
    const courses = this.courses();
    this.cursor.course.set(courses[(courses.indexOf(this.cursor.course()) + 1) % courses.length]);
  }

  async followLemma(): Promise<void> {
    this.cursor.course.set(lemmaCourse((await this.offers.ready()).lemma || this.cursor.words()));
  }

  async followSense(): Promise<void> {
    await this.offers.ready();
    const sense = this.choices.sense();
    if (sense?.synsetId) this.cursor.course.set(senseCourse(sense.synsetId, sense.synset));
  }
}
