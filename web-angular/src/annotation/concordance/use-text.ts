import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { directionOf } from '@libs/text/direction';
import type { ConcordanceLine } from '@proto/annotation/v1/concordance';
import { viewLink, type ViewMode } from '../view-link';
import { sentenceOf } from './lines';

/**
 * A unit in its sentence, as a link into the annotation view. If `aligned` it takes one
 * line, and the unit starts at the same point in every line.
 */
@Component({
  selector: 'app-use-text',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: {
    '[lang]': 'line().language',
    '[dir]': 'direction()',
    '[attr.title]': 'aligned() ? sentence() : null',
    '[class.aligned]': 'aligned()',
  },
  // prettier-ignore
  template: `<span class="before"><span>{{ line().left }}</span></span><span class="rest"><a data-stop title="Open in the text" [routerLink]="link().path" [queryParams]="link().query">@for (stretch of line().middle; track $index) {@if (stretch.gap) {<span>{{ stretch.text }}</span>} @else {<mark>{{ stretch.text }}</mark>}}</a>{{ line().right }}</span>`,
  styles: `
    :host {
      display: block;
      color: var(--soft);
      overflow-wrap: anywhere;
    }
    a {
      color: inherit;
      text-decoration: none;
      outline-offset: -1px;
    }
    a:hover {
      text-decoration: underline;
    }
    mark {
      padding: 1px 2px;
      border-radius: 3px;
      background: var(--accent-soft);
      color: var(--accent);
      font-weight: 600;
    }
    :host(.aligned) {
      display: grid;
      grid-template-columns: minmax(0, 46fr) minmax(0, 54fr);
      white-space: nowrap;
    }
    :host(.aligned) .before {
      display: flex;
      justify-content: flex-end;
      padding-inline-end: 0.4em;
      overflow: clip;
      mask: linear-gradient(to right, transparent, #000 28px);
    }
    :host(.aligned:dir(rtl)) .before {
      mask: linear-gradient(to left, transparent, #000 28px);
    }
    :host(.aligned) .rest {
      overflow: clip;
      text-overflow: ellipsis;
    }
  `,
})
export class UseText {
  readonly line = input.required<ConcordanceLine>();
  readonly aligned = input(false);
  /** How the view opens, if not on the line's own layer. */
  readonly mode = input<ViewMode>();
  /** The document that adjudication is to stay in; 0 for none. */
  readonly within = input(0);
  protected readonly direction = computed(() => directionOf(this.line().language));
  protected readonly sentence = computed(() => sentenceOf(this.line()));
  protected readonly link = computed(() => {
    const { corpus, place, gold } = this.line();
    const mode = this.mode() ?? (gold ? 'gold' : 'annotate');
    return viewLink(corpus, { ...place, mode, within: this.within() });
  });
}
