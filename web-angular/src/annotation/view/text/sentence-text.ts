import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { sameJson } from '@libs/platform/same-json';
import { Cursor } from '../cursor/cursor';
import { FunctionWords } from '../layer/function-words';
import { OpenText } from '../layer/open-text';
import { Adjudication } from '../offers/adjudication';
import { Multiwords } from '../offers/multiwords';
import { drawnTokensOf, type Highlights } from './drawn-tokens';

/** One sentence. Its tokens are plain inline text, so that scripts join and order as they should. */
@Component({
  selector: 'app-sentence',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.data-sentence]': 'sentenceId()', '[class.here]': 'here()' },
  // prettier-ignore
  template: `@for (token of tokens(); track token.id) {<span [class]="token.classes" [attr.data-token]="token.id">{{ token.form }}</span><span [class]="token.spaceClasses">{{ token.space }}</span>}`,
})
export class SentenceText {
  readonly sentenceId = input.required<number>();
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly multiwords = inject(Multiwords);
  private readonly functionWords = inject(FunctionWords);
  private readonly adjudication = inject(Adjudication);

  protected readonly here = computed(() => this.cursor.place()?.sentenceId === this.sentenceId());
  private readonly sentence = computed(() => this.text.sentence(this.sentenceId()));
  private readonly disputed = computed(() =>
    this.adjudication
      .all()
      .flatMap(({ place }) => (place?.sentenceId === this.sentenceId() ? place.tokenIds : [])),
  );
  private readonly highlights = computed(
    (): Highlights => ({
      current: (this.here() && this.cursor.place()?.tokenIds) || [],
      marked: this.here() ? this.cursor.marked() : [],
      disputed: this.disputed(),
      proposed: this.here() ? this.multiwords.drawn() : [],
      passed: this.functionWords.passedIn(this.sentence()),
    }),
    { equal: sameJson },
  );
  protected readonly tokens = computed(() => {
    const sentence = this.sentence();
    return sentence ? drawnTokensOf(sentence, this.highlights()) : [];
  });
}
