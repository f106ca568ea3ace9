import {
  computed,
  effect,
  inject,
  Injectable,
  linkedSignal,
  untracked,
  type WritableSignal,
} from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { ActivatedRoute } from '@angular/router';
import type { Corpus, Document } from '@proto/annotation/v1/model';
import { Session } from '../../../core/session';
import { Toasts } from '../../../core/ui/toasts';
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
  /** Changes when another corpus is opened, or this one is replaced; 0 while there is none. */
  readonly edition = computed(() => this.corpus()?.edition ?? 0);
  readonly documents = computed(() => this.answer.value()?.documents ?? []);
  /** Who has a private layer. */
  readonly annotators = computed(() => this.answer.value()?.annotators ?? []);
  /** Whether the user is an editor of its wordnet. */
  readonly manages = computed(() => this.session.canEdit(this.corpus()?.wordnet ?? ''));
  /** Whether the user may compare its layers. */
  readonly adjudicates = computed(() => this.manages() && this.corpus()?.independent === true);

  constructor() {
    const toasts = inject(Toasts);
    let last: Corpus | undefined;
    effect(() => {
      const corpus = this.corpus();
      if (corpus && corpus.id === last?.id && corpus.edition !== last.edition) {
        untracked(() => toasts.show(`${corpus.id} has been replaced by a new import.`));
      }
      last = corpus ?? last;
    });
  }

  /**
   * State that belongs to the corpus as it is now, such as an open dialog or a chosen document. It
   * starts afresh for another corpus or a replacement, so that nothing begun on one reaches the other.
   */
  state<Value>(initial: Value): WritableSignal<Value> {
    return linkedSignal({ source: this.edition, computation: () => initial });
  }
}
