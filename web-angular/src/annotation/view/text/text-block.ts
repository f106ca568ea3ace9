import {
  ChangeDetectionStrategy,
  Component,
  computed,
  DestroyRef,
  effect,
  ElementRef,
  inject,
  input,
  signal,
  untracked,
} from '@angular/core';
import { directionOf } from '@libs/text/direction';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';
import type { Block } from './blocks';
import { SentenceText } from './sentence-text';

const CHARACTERS_A_LINE = 65;
const RETRY_MS = 2_000;

/** A block of the text, drawn only while it is near the screen or holds the cursor. */
@Component({
  selector: 'app-text-block',
  imports: [SentenceText],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[style.height]': 'drawn() ? null : height()' },
  template: `
    @if (drawn()) {
      @for (paragraph of block().paragraphs; track $index) {
        <p [dir]="direction()">
          @for (id of paragraph; track id) {
            <app-sentence [sentenceId]="id" />
          }
        </p>
      }
    }
  `,
})
export class TextBlock {
  readonly block = input.required<Block>();
  /** The element that scrolls. */
  readonly viewport = input.required<HTMLElement>();
  private readonly text = inject(OpenText);
  private readonly cursor = inject(Cursor);
  private readonly near = signal(false);
  private readonly measured = signal(0);
  private readonly ids = computed(() => this.block().paragraphs.flat());
  private readonly wanted = computed(
    () => this.near() || this.ids().includes(this.cursor.place()?.sentenceId ?? 0),
  );

  protected readonly direction = computed(() => directionOf(this.text.corpus()?.language));
  protected readonly drawn = computed(
    () => this.wanted() && this.ids().every((id) => this.text.sentence(id)),
  );
  protected readonly height = computed(() => {
    const { length, paragraphs } = this.block();
    const lines = length / CHARACTERS_A_LINE + paragraphs.length;
    return this.measured() ? `${this.measured()}px` : `${Math.round(lines)}lh`;
  });

  constructor() {
    const element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
    let observer: IntersectionObserver | undefined;
    inject(DestroyRef).onDestroy(() => observer?.disconnect());
    effect(() => {
      observer = new IntersectionObserver(
        (entries) => {
          const { isIntersecting, boundingClientRect } = entries[entries.length - 1];
          if (this.drawn()) this.measured.set(boundingClientRect.height);
          this.near.set(isIntersecting);
        },
        { root: this.viewport(), rootMargin: '100% 0px' },
      );
      observer.observe(element);
    });
    effect((onCleanup) => {
      if (!this.wanted()) return;
      const load = (): void => void this.text.load(this.ids()).catch(() => undefined);
      untracked(load);
      if (this.drawn()) return;
      const retry = setInterval(load, RETRY_MS);
      onCleanup(() => clearInterval(retry));
    });
  }
}
