import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  ElementRef,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { Sort } from '@proto/lexicon/v1/model';
import type { Hit } from '@proto/query/v1/summary';
import { randomKey } from '../../core/random-key';
import { PosBadge } from '../../core/ui/pos-badge';
import { SynsetLabel } from '../../core/ui/synset-label';

/** How a result came to be chosen: by moving onto it with a key, by a click, or by Enter. */
export type Gesture = 'arrow' | 'click' | 'enter';

/** A page of results, as a list box. */
@Component({
  selector: 'app-hit-list',
  imports: [PosBadge, SynsetLabel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    role: 'listbox',
    tabindex: '0',
    'aria-label': 'Results',
    '[attr.aria-activedescendant]': 'index() < 0 ? null : id + index()',
    '(keydown)': 'press($event)',
    '(click)': 'click($event)',
  },
  template: `
    @for (hit of hits(); track $index) {
      @if (hit.synset; as synset) {
        <div role="option" [id]="id + $index" [attr.aria-selected]="hit.id === selected()">
          <app-pos [pos]="synset.pos" />
          <div class="words">
            @if (hit.sort !== sorts.SYNSET) {
              <p class="part">
                <span class="badge">{{
                  hit.sort === sorts.NOTE ? 'note' : 'literal'
                }}</span>&ngsp;<bdi>{{ hit.text }}</bdi>
              </p>
            }
            <app-synset-label
              [literals]="synset.literals"
              [language]="synset.language"
              [sought]="sought()"
            />
          </div>
          <span class="language" [title]="synset.wordnet">{{ synset.language }}</span>
          <p class="definition" dir="auto">{{ synset.definition }}</p>
        </div>
      }
    }
  `,
  styleUrl: './hit-list.css',
})
export class HitList {
  readonly hits = input.required<readonly Hit[]>();
  /** The words whose senses the results are. */
  readonly sought = input.required<readonly string[]>();
  readonly selected = input(0);
  readonly chosen = output<{ hit: Hit; gesture: Gesture }>();
  readonly paged = output<-1 | 1>();
  /** ↑ was pressed on the first result. */
  readonly leftUpwards = output();

  private readonly host = inject<ElementRef<HTMLElement>>(ElementRef).nativeElement;
  protected readonly id = `hits-${randomKey()}-`;
  protected readonly sorts = Sort;
  /** Moves at once: `selected` follows only with the next frame, and keys may come sooner. */
  protected readonly index = linkedSignal(() =>
    this.hits().findIndex(({ id }) => id === this.selected()),
  );
  private readonly firstId = computed(() => this.hits().at(0)?.id);

  constructor() {
    // Scrolling forces a layout, which new results in an unscrolled list can do without.
    let atTop = true;
    this.host.addEventListener('scroll', () => (atTop = this.host.scrollTop === 0));
    afterRenderEffect(() => {
      this.firstId();
      if (this.index() <= 0 && atTop) return;
      atTop = false;
      this.host.children[Math.max(0, this.index())]?.scrollIntoView({ block: 'nearest' });
    });
  }

  /** Takes the focus, and chooses the first result unless one is chosen. */
  enter(): void {
    this.host.focus();
    if (this.index() < 0) this.choose(0, 'arrow');
  }

  protected press(event: KeyboardEvent): void {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const at = this.index();
    const actions: Partial<Record<string, () => void>> = {
      ArrowDown: () => this.choose(at + 1, 'arrow'),
      ArrowUp: () => (at > 0 ? this.choose(at - 1, 'arrow') : this.leftUpwards.emit()),
      Home: () => this.choose(0, 'arrow'),
      End: () => this.choose(this.hits().length - 1, 'arrow'),
      Enter: () => this.choose(Math.max(0, at), 'enter'),
      ArrowLeft: () => this.paged.emit(-1),
      ArrowRight: () => this.paged.emit(1),
    };
    if (actions[event.key]) event.preventDefault();
    actions[event.key]?.();
  }

  protected click({ target }: MouseEvent): void {
    this.choose(
      [...this.host.children].findIndex((option) => option.contains(target as Node)),
      'click',
    );
  }

  private choose(index: number, gesture: Gesture): void {
    const hit = this.hits()[index];
    if (!hit) return;
    this.index.set(index);
    this.chosen.emit({ hit, gesture });
  }
}
