import { ChangeDetectionStrategy, Component, computed, inject, model } from '@angular/core';
import { wordKey } from '@libs/wordnet/text';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';
import { Offers } from '../offers/offers';

/** The unit's other possible lemmas, in case the likeliest is not the word to add. */
@Component({
  selector: 'app-other-spellings',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    class: 'row wrap small muted',
    '[style.display]': 'others().length > 0 ? null : "none"',
  },
  template: `
    Or:
    @for (spelling of others(); track spelling) {
      <button type="button" class="button small" (click)="word.set(spelling)">
        <bdi>{{ spelling }}</bdi>
      </button>
    }
  `,
})
export class OtherSpellings {
  readonly word = model.required<string>();
  private readonly spellings: string[];
  protected readonly others = computed(() => this.spellings.filter((each) => each !== this.word()));

  constructor() {
    const { lemma = '', missingLemma = '' } = inject(Offers).current() ?? {};
    const written = inject(Cursor).words().replaceAll(' … ', ' ');
    const language = inject(OpenText).corpus()?.language;
    const form = wordKey(written, language);
    // A capital may be the name's, or only the sentence's.
    const capital = lemma === wordKey(lemma, language) && lemma !== form ? '' : written;
    this.spellings = [...new Set([lemma, missingLemma, form, capital])].filter(Boolean);
  }
}
