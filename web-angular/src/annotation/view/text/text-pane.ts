import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  ViewEncapsulation,
} from '@angular/core';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';
import { blocksOf } from './blocks';
import { TextBlock } from './text-block';

/** The cursor is kept out of this share of the pane's height, at its top and at its bottom. */
const MARGIN = 0.18;

/** The running text. A click goes to a word; with Ctrl or Shift it marks the word for grouping. */
@Component({
  selector: 'app-text-pane',
  imports: [TextBlock],
  changeDetection: ChangeDetectionStrategy.OnPush,
  encapsulation: ViewEncapsulation.None,
  host: {
    role: 'region',
    'aria-label': 'Text',
    tabindex: '0',
    class: 'marked-text',
    '[attr.lang]': 'text.corpus()?.language',
    '(click)': 'pick($event)',
  },
  template: `
    @for (block of blocks(); track block) {
      <app-text-block [block]="block" [viewport]="element" />
    }
  `,
  styleUrl: './text-pane.css',
})
export class TextPane {
  protected readonly text = inject(OpenText);
  protected readonly element = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  private readonly cursor = inject(Cursor);
  private clicked?: { sentenceId: number; tokenId: number };
  private readonly layout = computed(this.text.outline, {
    equal: (a, b) => a?.document?.id === b?.document?.id,
  });
  protected readonly blocks = computed(() => {
    const outline = this.layout();
    return outline ? blocksOf(outline) : [];
  });

  constructor() {
    const loaded = computed(() => {
      const id = this.cursor.place()?.sentenceId ?? 0;
      const block = this.blocks().find(({ paragraphs }) => paragraphs.some((p) => p.includes(id)));
      return block?.paragraphs.flat().every((each) => this.text.sentence(each));
    });
    afterRenderEffect(() => {
      if (this.cursor.place() && loaded()) this.reveal();
    });
  }

  focus(): void {
    this.element.focus({ preventScroll: true });
  }

  protected pick(event: MouseEvent): void {
    const token = (event.target as Element).closest<HTMLElement>('[data-token]');
    if (!token) return;
    const tokenId = Number(token.dataset['token']);
    const sentenceId = Number(token.parentElement?.dataset['sentence']);
    const marking = event.ctrlKey || event.metaKey || event.shiftKey;
    this.clicked = { sentenceId, tokenId };
    if (marking) getSelection()?.removeAllRanges();
    this.cursor.act(() =>
      marking && sentenceId === this.cursor.place()?.sentenceId
        ? this.cursor.toggleMarks([tokenId])
        : this.cursor.goToToken(sentenceId, tokenId),
    );
  }

  /** Scrolls by leaps, since a text that creeps at every key is tiring to read. */
  private reveal(): void {
    const current = this.element.querySelector('.current')?.getBoundingClientRect();
    const [clicked, place] = [this.clicked, this.cursor.place()];
    this.clicked = undefined;
    // The text stays still under the mouse.
    const pointedAt =
      clicked &&
      place?.sentenceId === clicked.sentenceId &&
      place.tokenIds.includes(clicked.tokenId);
    if (!current || pointedAt) return;
    const { top, height } = this.element.getBoundingClientRect();
    const share = (current.top - top) / height;
    if (share < MARGIN / 2 || share > 1 - MARGIN) this.element.scrollTop += (share - 0.3) * height;
  }
}
