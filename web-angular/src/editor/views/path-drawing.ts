import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { NgTemplateOutlet } from '@angular/common';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { SynsetLink } from './synset-link';

/** A path as a fork: the common hypernym on top, and a branch down from it to each end. */
@Component({
  selector: 'app-path-drawing',
  imports: [NgTemplateOutlet, SynsetLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'group', 'aria-label': 'Shortest path' },
  template: `
    <ng-template #node let-synset let-end="end">
      <div class="node" [class.end]="end">
        <app-synset-link class="truncate" [synset]="synset" />
        <bdi class="small muted truncate">{{ synset.definition }}</bdi>
      </div>
    </ng-template>
    <ng-container
      *ngTemplateOutlet="
        node;
        context: { $implicit: synsets()[summit()], end: branches().length < 2 }
      "
    />
    <div class="branches" [class.fork]="branches().length === 2">
      @for (branch of branches(); track $index) {
        <ol class="plain-list">
          @for (synset of branch; track synset.id) {
            <li>
              <ng-container *ngTemplateOutlet="node; context: { $implicit: synset, end: $last }" />
            </li>
          }
        </ol>
      }
    </div>
  `,
  styleUrl: './path-drawing.css',
})
export class PathDrawing {
  readonly synsets = input.required<readonly SynsetSummary[]>();
  /** The place of the common hypernym among them. */
  readonly summit = input.required<number>();

  protected readonly branches = computed(() => {
    const [synsets, summit] = [this.synsets(), this.summit()];
    const both = [synsets.slice(0, summit).reverse(), synsets.slice(summit + 1)];
    return both.filter(({ length }) => length > 0);
  });
}
