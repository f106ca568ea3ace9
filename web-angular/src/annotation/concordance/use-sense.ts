import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { PosBadge } from '../../core/ui/pos-badge';
import { synsetLabel } from '../../core/ui/synset-label';

/** A use's sense on one line, by what tells it from the word's others, as a link to the editor. */
@Component({
  selector: 'app-use-sense',
  imports: [PosBadge, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <a class="row" routerLink="/editor" [queryParams]="{ synset: synset().id }" [title]="title()">
      <app-pos [pos]="synset().pos" />
      @if (literal(); as literal) {
        <span class="literal truncate"
          ><bdi [attr.lang]="synset().language">{{ literal.word }}</bdi
          >{{ literal.sense && ':' + literal.sense }}</span
        >
      }
      <bdi class="truncate">{{ synset().definition || label() }}</bdi>
    </a>
  `,
  styles: `
    :host {
      display: block;
    }
    a {
      gap: 6px;
      color: var(--muted);
      text-decoration: none;
    }
    a:hover .truncate {
      text-decoration: underline;
    }
    .literal {
      flex: none;
      max-width: 60%;
      color: var(--text);
      font-weight: 500;
    }
  `,
})
export class UseSense {
  readonly synset = input.required<SynsetSummary>();
  /** The id of the chosen literal; 0 for none. */
  readonly literalId = input.required<number>();

  protected readonly literal = computed(() => {
    const { literals } = this.synset();
    return literals.find(({ id }) => id === this.literalId()) ?? literals.at(0);
  });
  protected readonly label = computed(() => synsetLabel(this.synset().literals));
  protected readonly title = computed(() => `${this.label()} ${this.synset().definition}`.trim());
}
