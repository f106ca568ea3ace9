import { computed, inject } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { fold, normaliseWord } from '@libs/wordnet/text';
import { ChangeEvent, ChangeKind } from '@proto/annotation/v1/change';
import type { GetGuidelinesResponse, Guideline } from '@proto/annotation/v1/corpus';
import { type Live, live } from '../../../core/live';
import { noEdit } from '../../../core/news';
import { ServerEvents } from '../../../core/server-events';
import { corpora, withDeadline } from '../../clients';

const keyOf = (lemma: string): string => fold(normaliseWord(lemma));

/** A corpus's guidelines and all its notes on lemmas, kept current. Needs an injection context. */
export class Guidelines {
  readonly answer: Live<GetGuidelinesResponse>;
  readonly general = computed(() => this.answer.value()?.guidelines);
  readonly notes = computed(() => this.answer.value()?.notes ?? []);
  private readonly byLemma = computed(
    () => new Map(this.notes().map((note) => [keyOf(note.lemma), note])),
  );

  constructor(readonly corpus: () => string) {
    this.answer = live(
      corpus,
      (id, signal) => corpora.getGuidelines({ corpus: id }, { signal }),
      noEdit,
    );
    inject(ServerEvents)
      .on('annotation.change', ChangeEvent)
      .pipe(takeUntilDestroyed())
      .subscribe(({ kind, corpus: id }) => {
        const concerns = kind === ChangeKind.GUIDELINES || kind === ChangeKind.CORPUS;
        if (concerns && id === corpus()) this.answer.reload();
      });
  }

  /** The note on a lemma, or for the empty one the general guidelines. */
  on(lemma: string): Guideline | undefined {
    return lemma ? this.byLemma().get(keyOf(lemma)) : this.general();
  }

  async save(lemma: string, text: string, expectedText: string): Promise<void> {
    const request = { corpus: this.corpus(), text, expectedText };
    await (lemma
      ? corpora.setLemmaNote({ ...request, lemma }, withDeadline())
      : corpora.setGuidelines(request, withDeadline()));
    this.answer.reload();
  }
}
