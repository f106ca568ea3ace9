import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  type ElementRef,
  input,
  type OnInit,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { HydraError } from '@libs/platform/errors';
import { Guideline } from '@proto/annotation/v1/corpus';
import { Attempt } from '../../../core/attempt';
import { GuidelineText } from './guideline-text';
import type { Guidelines } from './guidelines';

export interface GuidelineDraft {
  readonly text: string;
  /** The stored text that the draft is to replace. */
  readonly expected: string;
}

/**
 * Writes a note or the guidelines. If someone else has saved meanwhile, it shows their text under
 * what was typed, and only a button replaces it: never a key that is pressed out of habit.
 */
@Component({
  selector: 'app-guideline-form',
  imports: [GuidelineText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <form class="stack" (submit)="save($event, field.value)">
      <label class="field">
        <span class="visually-hidden">{{ lemma() ? 'Note' : 'Guidelines' }}</span>
        <textarea
          #field
          dir="auto"
          [class.long]="!lemma()"
          [value]="start.text"
          (input)="typed.emit({ text: field.value, expected })"
          (keydown.enter)="lemma() && saveByKey($event)"
          (keydown.control.enter)="saveByKey($event)"
          (keydown.meta.enter)="saveByKey($event)"
        ></textarea>
        <small>{{
          lemma()
            ? 'Everyone sees it whenever this lemma comes up. Enter saves; Shift+Enter starts a new line.'
            : 'Plain text, with its line breaks. Ctrl+Enter saves.'
        }}</small>
      </label>
      @if (clash(); as clash) {
        <div class="notice warning stack" role="alert">
          <p>{{ clash.message }} Yours is not saved yet.</p>
          @if (clash.theirs) {
            <app-guideline-text [guideline]="clash.theirs" />
          }
        </div>
      }
      @if (attempt.failure(); as failure) {
        <p class="notice danger" role="alert">{{ failure }}</p>
      }
      <footer class="row">
        @if (lemma() && start.expected && !clash()) {
          <button type="button" class="button danger" (click)="remove()">Remove the note</button>
        }
        <span class="grow"></span>
        <button type="button" class="button" (click)="closed.emit()">
          {{ clash()?.theirs ? 'Keep theirs' : 'Cancel' }}
        </button>
        <button class="button primary">{{ clash()?.theirs ? 'Replace theirs' : 'Save' }}</button>
      </footer>
    </form>
  `,
  styles: `
    :host {
      display: block;
    }
    textarea {
      min-height: 4lh;
      max-height: 50dvh;
    }
    .long {
      min-height: 10lh;
    }
    footer {
      margin-top: 0;
    }
  `,
})
export class GuidelineForm implements OnInit {
  readonly guidelines = input.required<Guidelines>();
  /** The note's lemma; empty for the general guidelines. */
  readonly lemma = input('');
  /** The draft to start with, in place of the stored text. */
  readonly draft = input<GuidelineDraft>();
  readonly typed = output<GuidelineDraft>();
  /** Emits when the text was saved, or the form cancelled. */
  readonly closed = output();

  private readonly field = viewChild.required<ElementRef<HTMLTextAreaElement>>('field');
  protected readonly attempt = new Attempt();
  protected readonly clash = signal<{ message: string; theirs?: Guideline } | undefined>(undefined);
  protected start: GuidelineDraft = { text: '', expected: '' };
  protected expected = '';

  constructor() {
    afterNextRender(() => this.field().nativeElement.focus());
  }

  ngOnInit(): void {
    const text = this.guidelines().on(this.lemma())?.text ?? '';
    this.start = this.draft() ?? { text, expected: text };
    this.expected = this.start.expected;
  }

  protected saveByKey(event: Event): void {
    if ((event as KeyboardEvent).isComposing) return;
    event.preventDefault();
    if (!this.clash()?.theirs) this.field().nativeElement.form?.requestSubmit();
  }

  protected remove(): void {
    const field = this.field().nativeElement;
    field.value = '';
    field.form?.requestSubmit();
  }

  protected save(event: Event, text: string): Promise<void> {
    return this.attempt.submit(event, async () => {
      try {
        await this.guidelines().save(this.lemma(), text, this.expected);
        this.closed.emit();
      } catch (cause) {
        const { code, message, details } = HydraError.from(cause);
        if (code !== 'aborted') throw cause;
        const theirs = details?.['current'] ? Guideline.fromJSON(details['current']) : undefined;
        this.expected = theirs?.text ?? '';
        this.clash.set({ message, theirs });
      }
    });
  }
}
