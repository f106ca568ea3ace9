import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Adjudication } from '../adjudication';
import { Cursor } from '../cursor';
import { FunctionWords } from '../function-words';
import { Multiwords } from '../multiwords';
import { OpenText } from '../open-text';
import { type Highlights, piecesOf } from './pieces';

/** One sentence. Its tokens are plain inline text, so that scripts join and order as they should. */
@Component({
  selector: 'app-sentence',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.data-sentence]': 'sentenceId()', '[class.here]': 'here()' },
  // prettier-ignore
  template: `@for (piece of pieces(); track piece.id) {<span [class]="piece.classes" [attr.data-token]="piece.id">{{ piece.form }}</span><span [class]="piece.spaceClasses">{{ piece.space }}</span>}`,
})
export class SentenceText {
  readonly sentenceId = input.required<number>();
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly multiwords = inject(Multiwords);
  private readonly functionWords = inject(FunctionWords);
  private readonly adjudication = inject(Adjudication);

  protected readonly here = computed(() => this.cursor.spot()?.sentenceId === this.sentenceId());
  private readonly sentence = computed(() => this.text.sentence(this.sentenceId()));
  private readonly disputed = computed(() =>
    this.adjudication
      .all()
      .flatMap(({ place }) => (place?.sentenceId === this.sentenceId() ? place.tokenIds : [])),
  );
  private readonly highlights = computed(
    (): Highlights => ({
      current: (this.here() && this.cursor.spot()?.tokenIds) || [],
      marked: this.here() ? this.cursor.marked() : [],
      disputed: this.disputed(),
      proposed: this.here() ? this.multiwords.drawn() : [],
      passed: this.functionWords.passedIn(this.sentence()),
    }),
    { equal: (a, b) => JSON.stringify(a) === JSON.stringify(b) },
  );
  protected readonly pieces = computed(() => {
    const sentence = this.sentence();
    return sentence ? piecesOf(sentence, this.highlights()) : [];
  });
}
