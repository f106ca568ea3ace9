import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { positionOf } from '@libs/corpus/tokens';
import { directionOf } from '@libs/text/direction';
import type { Sentence } from '@proto/annotation/v1/model';
import { Cursor } from '../cursor/cursor';
import { OpenText } from '../layer/open-text';

/** How many tokens are shown on each side. */
const REACH = 14;

/** Tokens among their neighbours, by default the current unit: a dialog hides the text. */
@Component({
  selector: 'app-context-line',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '[attr.dir]': 'direction', '[attr.lang]': 'language' },
  // prettier-ignore
  template: `@for (token of tokens(); track token.id) {<span [class.meant]="token.meant">{{ token.form }}</span>{{ token.spaceAfter }}}`,
  styles: `
    :host {
      display: block;
      color: var(--soft);
      font-size: 14px;
      line-height: 1.7;
    }
    .meant {
      padding: 1px 0;
      border-radius: 3px;
      outline: 1px solid var(--accent);
      background: var(--accent-soft);
      color: var(--text);
    }
  `,
})
export class ContextLine {
  readonly sentence = input<Sentence>();
  readonly tokenIds = input<readonly number[]>();
  private readonly cursor = inject(Cursor);

  protected readonly language = inject(OpenText).corpus()?.language;
  protected readonly direction = directionOf(this.language);
  protected readonly tokens = computed(() => {
    // Words that have been deleted are shown as they stood.
    const former = this.cursor.loss()?.deleted ? this.cursor.arrival()?.sentence : undefined;
    const sentence = former ?? this.sentence() ?? this.cursor.sentence();
    const ids = this.tokenIds() ?? this.cursor.place()?.tokenIds ?? [];
    if (!sentence) return [];
    const start = Math.max(0, positionOf(sentence.tokens, ids[0]) - REACH);
    return sentence.tokens
      .slice(start, positionOf(sentence.tokens, ids.at(-1)) + 1 + REACH)
      .map((token) => ({ ...token, meant: ids.includes(token.id) }));
  });
}
