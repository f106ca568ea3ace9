import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { ImportCorpusResult } from '@proto/annotation/v1/corpus';
import { FlawList } from '../../../core/ui/files/flaw-list';
import { counted } from '../../../core/wording';
import { figure } from '../../wording';
import { sizeOf } from '../corpus/open-corpus';

/** What an import brought in, and what was wrong with its files. */
@Component({
  selector: 'app-corpus-report',
  imports: [FlawList, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack', role: 'region', 'aria-label': 'Import report' },
  template: `
    @if (report().corpus; as corpus) {
      <div class="notice success row">
        <p class="grow" role="status">
          @if (added()) {
            Added {{ units() }} The corpus now has {{ sizeOf(corpus) }}.
          } @else {
            Imported
            <strong
              ><bdi>{{ corpus.id }}</bdi></strong
            >: {{ sizeOf(corpus) }}; {{ units() }}
          }
        </p>
        @if (!added()) {
          <a class="button" [routerLink]="['/corpora', corpus.id, 'annotate']">Start annotating</a>
        }
      </div>
    }
    <app-flaw-list [flaws]="report().flaws" />
  `,
})
export class ImportReport {
  readonly report = input.required<ImportCorpusResult>();
  /** Whether the documents were added to a corpus that was there. */
  readonly added = input(false);
  protected readonly sizeOf = sizeOf;

  protected readonly units = computed(() => {
    const { units, multiwordUnits, gappedUnits, taggedUnits, resolvedUnits } = this.report();
    const gapped = gappedUnits > 0 ? ` (${figure(gappedUnits)} with a gap)` : '';
    const resolved =
      resolvedUnits < taggedUnits ? ` (${figure(resolvedUnits)} found in the wordnet)` : '';
    const parts = [
      counted(units, 'unit'),
      multiwordUnits > 0 && `${figure(multiwordUnits)} of several tokens${gapped}`,
      taggedUnits > 0 && `${figure(taggedUnits)} with a sense${resolved}`,
    ];
    return `${parts.filter(Boolean).join(', ')}.`;
  });
}
