import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  linkedSignal,
  model,
  output,
  signal,
  viewChild,
} from '@angular/core';
import { fold } from '@libs/wordnet/text';
import { mdiMagnify } from '@mdi/js';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { theWords } from '../../core/news';
import { AT } from '../../core/past';
import { randomKey } from '../../core/random-key';
import { Icon } from '../../core/ui/icon';

const queries = api(QueryServiceDefinition);
const COMPLETIONS = 8;

/** The field for a word, which it completes, or for a regular expression. */
@Component({
  selector: 'app-word-box',
  imports: [Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-icon class="muted" [path]="searchIcon" />
    <input
      #field
      role="combobox"
      aria-label="Search"
      aria-autocomplete="list"
      autocomplete="off"
      spellcheck="false"
      data-autofocus
      [dir]="regex() ? 'ltr' : 'auto'"
      [class.mono]="regex()"
      [placeholder]="regex() ? 'A regular expression' : 'A word or a phrase'"
      [attr.aria-expanded]="words().length > 0"
      [attr.aria-controls]="id"
      [attr.aria-activedescendant]="active() < 0 ? null : id + active()"
      [value]="value()"
      (input)="value.set(field.value); completing.set(!regex())"
      (keydown)="press($event)"
      (blur)="completing.set(false)"
    />
    <ul
      class="menu plain-list"
      role="listbox"
      aria-label="Completions"
      [id]="id"
      [hidden]="words().length === 0"
    >
      @for (word of words(); track word) {
        <li
          role="option"
          [id]="id + $index"
          [attr.aria-selected]="$index === active()"
          (mousedown)="$event.preventDefault(); submit(word)"
        >
          <bdi class="truncate">{{ word }}</bdi>
        </li>
      }
    </ul>
  `,
  styles: `
    :host {
      position: relative;
      display: block;
    }
    app-icon {
      position: absolute;
      inset: 9px auto auto 9px;
    }
    input {
      width: 100%;
      height: 34px;
      padding-left: 30px;
      font-size: 14px;
    }
    ul {
      position: absolute;
      z-index: 5;
      inset: 100% 0 auto;
    }
  `,
})
export class WordBox {
  readonly value = model.required<string>();
  readonly regex = input(false);
  readonly wordnet = input('');
  readonly submitted = output();
  /** ↓ was pressed with no completion to go to. */
  readonly leftDownwards = output();

  private readonly at = inject(AT);
  private readonly field = viewChild.required<ElementRef<HTMLInputElement>>('field');
  protected readonly id = `words-${randomKey()}-`;
  protected readonly searchIcon = mdiMagnify;
  protected readonly completing = signal(false);
  private readonly prefix = computed(() => (this.completing() ? this.value().trimStart() : ''));
  private readonly completions = live(
    () =>
      this.prefix()
        ? { prefix: this.prefix(), wordnet: this.wordnet(), limit: COMPLETIONS, at: this.at }
        : undefined,
    (request, signal) => queries.completeWord(request, { signal }),
    theWords,
  );
  protected readonly words = computed(() => {
    const words = (this.prefix() && this.completions.value()?.words) || [];
    const typedInFull = words.length === 1 && fold(words[0]) === fold(this.prefix());
    return typedInFull ? [] : words;
  });
  protected readonly active = linkedSignal({ source: this.prefix, computation: () => -1 });

  focus(): void {
    this.field().nativeElement.focus();
    this.field().nativeElement.select();
  }

  protected press(event: KeyboardEvent): void {
    const words = this.words();
    if (event.isComposing || event.ctrlKey || event.metaKey) return;
    if (event.key === 'Enter') this.submit(words[this.active()] ?? this.value());
    else if (event.key === 'ArrowDown' && words.length === 0) this.leftDownwards.emit();
    else if (event.key === 'ArrowDown') this.active.set((this.active() + 1) % words.length);
    else if (event.key === 'ArrowUp') this.active.set(Math.max(-1, this.active() - 1));
    else if (event.key === 'Escape' && words.length > 0) this.completing.set(false);
    else return;
    event.preventDefault();
  }

  protected submit(word: string): void {
    this.completing.set(false);
    this.value.set(word);
    this.submitted.emit();
  }
}
