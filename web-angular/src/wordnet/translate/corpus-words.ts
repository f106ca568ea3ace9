import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  type ElementRef,
  inject,
  input,
  model,
  signal,
  viewChild,
} from '@angular/core';
import { quote } from '@libs/mlwn/formula';
import { PARTS_OF_SPEECH } from '@libs/wordnet/pos';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { MISSING_WORDS, type MissingWord } from '../../core/editor-plugins';
import { live } from '../../core/live';
import { theWords } from '../../core/news';
import { FailedState, LoadingState } from '../../core/ui/states';
import { languageName } from '../../core/wording';
import type { Lookup } from './choice';

/** The words that a wordnet's corpora lack. The translator says what one is in the source's language. */
@Component({
  selector: 'app-corpus-words',
  imports: [FailedState, LoadingState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack', role: 'region', 'aria-label': 'Missing words' },
  template: `
    @if (words.value(); as all) {
      @if (chosen(); as present) {
        <div class="row wrap tight">
          @for (each of all; track $index) {
            <button
              class="button quiet small"
              [attr.aria-pressed]="each === present"
              (click)="pick(each)"
            >
              <bdi [lang]="wordnet().language">{{ each.word }}</bdi>
              <span class="numeric">{{ each.count }}</span>
            </button>
          }
        </div>
        <form class="row" (submit)="$event.preventDefault(); lookUp(present, meaning.value)">
          <p class="grow truncate" dir="auto" [lang]="wordnet().language" [title]="present.example">
            {{ present.example }}
          </p>
          <label class="row">
            <span
              >“<bdi>{{ present.word }}</bdi
              >” in {{ languageName(source().language) }}</span
            >
            <input #meaning required dir="auto" autocomplete="off" [lang]="source().language" />
          </label>
          <button class="button">Find its concepts</button>
        </form>
      } @else {
        <p class="muted">No corpus of this wordnet has a word that it lacks.</p>
      }
    } @else if (words.error(); as error) {
      <app-failed [error]="error" (retry)="words.reload()" />
    } @else {
      <app-loading label="Reading the corpora…" />
    }
  `,
})
export class CorpusWords {
  readonly wordnet = input.required<Wordnet>();
  readonly source = input.required<Wordnet>();
  readonly lookup = model<Lookup>();

  private readonly missingWords = inject(MISSING_WORDS);
  private readonly field = viewChild<ElementRef<HTMLInputElement>>('meaning');
  private readonly picked = signal<MissingWord | undefined>(undefined);

  protected readonly languageName = languageName;
  protected readonly words = live(() => this.wordnet().id, this.missingWords, theWords);
  /** Once the picked word has its synset, the most frequent one is next. */
  protected readonly chosen = computed(() => {
    const [all, picked] = [this.words.value(), this.picked()];
    return all?.find(({ word, pos }) => word === picked?.word && pos === picked.pos) ?? all?.at(0);
  });

  constructor() {
    effect(() => {
      const field = this.field()?.nativeElement;
      if (this.lookup() || !field) return;
      field.value = '';
      field.focus();
    });
  }

  protected pick(word: MissingWord): void {
    this.picked.set(word);
    this.lookup.set(undefined);
    this.field()?.nativeElement.focus();
  }

  protected lookUp(missing: MissingWord, meaning: string): void {
    const { word, pos } = missing;
    const tests = [
      `wordnet(${quote(this.source().id)})`,
      ...(PARTS_OF_SPEECH.has(pos) ? [`pos(${pos})`] : []),
      `<literal>word(${quote(meaning.trim())})`,
    ];
    this.picked.set(missing);
    this.lookup.set({ word, formula: tests.join(' & ') });
  }
}
