import { computed, inject, Injectable } from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { tokensOf } from '@libs/corpus/tokens';
import { wordKey } from '@libs/wordnet/text';
import type { Change } from '@proto/annotation/v1/annotation';
import { Reason, type Sentence } from '@proto/annotation/v1/model';
import { auditTime, filter, merge } from 'rxjs';
import { live } from '../../../core/live';
import { theWords } from '../../../core/news';
import { annotations } from '../../clients';
import { Saves } from '../../saving/saves';
import { OpenText } from './open-text';

/** Other people's marks are picked up this often at most. */
const OTHERS_MS = 5_000;

/** The words that have been learnt to take no sense, whose open units the usual stop rule skips. */
@Injectable()
export class FunctionWords {
  private readonly text = inject(OpenText);
  private readonly found = live(
    () => (this.text.corpus() ? { corpus: this.text.corpusId } : undefined),
    (request, signal) => annotations.listFunctionWords(request, { signal }),
    theWords,
  );
  private readonly forms = computed(() => new Set(this.found.value()?.forms));

  constructor() {
    merge(
      inject(Saves).answered.pipe(filter(({ save }) => save.changes.some(touchesMark))),
      this.text.changedElsewhere.pipe(auditTime(OTHERS_MS)),
    )
      .pipe(takeUntilDestroyed())
      .subscribe(() => this.found.reload());
  }

  /** The ids of a sentence's function words that are units with no judgement. */
  passedIn(sentence: Sentence | undefined): number[] {
    const [forms, language] = [this.forms(), this.text.corpus()?.language];
    if (!sentence || forms.size === 0) return [];
    return sentence.units
      .filter(({ tokenIds, judgement }) => tokenIds.length === 1 && !judgement)
      .flatMap(({ tokenIds }) => tokensOf(sentence.tokens, tokenIds))
      .filter(({ form, pos }) => !pos && forms.has(wordKey(form, language)))
      .map(({ id }) => id);
  }
}

function touchesMark({ kind }: Change): boolean {
  const units = kind?.$case === 'units' ? [...kind.value.before, ...kind.value.after] : [];
  return units.some(({ judgement }) => judgement?.reason === Reason.NOT_CONTENT_WORD);
}
