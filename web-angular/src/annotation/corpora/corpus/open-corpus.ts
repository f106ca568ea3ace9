import { computed, inject, Injectable } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import type { Corpus, Document } from '@proto/annotation/v1/model';
import { Session } from '../../../core/session';
import { counted } from '../../../core/wording';
import { corpora } from '../../clients';
import { liveAnnotation } from '../../live-annotation';

export function sizeOf({ documentCount, sentenceCount, tokenCount }: Corpus): string {
  return [
    counted(documentCount, 'document'),
    counted(sentenceCount, 'sentence'),
    counted(tokenCount, 'token'),
  ].join(', ');
}

export function nameOrCount(documents: readonly Document[]): string {
  return documents.length === 1 ? documents[0].name : counted(documents.length, 'document');
}

/** The corpus whose page is open, for its tabs and dialogs. */
@Injectable()
export class OpenCorpus {
  private readonly session = inject(Session);
  private readonly params = toSignal(inject(ActivatedRoute).paramMap, { requireSync: true });

  readonly id = computed(() => this.params().get('corpus') ?? '');
  readonly answer = liveAnnotation(
    () => ({ corpus: this.id() }),
    (request, signal) => corpora.getCorpus(request, { signal }),
  );
  readonly corpus = computed(() => {
    const corpus = this.answer.value()?.corpus;
    return corpus?.id === this.id() ? corpus : undefined;
  });
  readonly documents = computed(() => this.answer.value()?.documents ?? []);
  /** Who has a private layer. */
  readonly annotators = computed(() => this.answer.value()?.annotators ?? []);
  /** Whether the user is an editor of its wordnet. */
  readonly manages = computed(() => this.session.canEdit(this.corpus()?.wordnet ?? ''));
  /** Whether the user may compare its layers. */
  readonly adjudicates = computed(() => this.manages() && this.corpus()?.independent === true);
}
