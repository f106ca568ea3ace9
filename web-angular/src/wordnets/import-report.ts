import { ChangeDetectionStrategy, Component, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import type { ImportedWordnet, ImportReport } from '@proto/lexicon/v1/transfer';
import { Catalog } from '../core/catalog';
import { FlawList } from '../core/ui/files/flaw-list';
import { counted } from '../core/wording';

/** What an import brought in, and what was wrong with its files. */
@Component({
  selector: 'app-import-report',
  imports: [FlawList, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack', role: 'region', 'aria-label': 'Import report' },
  template: `
    @for (imported of report().wordnets; track $index) {
      <p class="notice success" role="status">
        {{ imported.replaced ? 'Replaced' : 'Imported' }}
        <strong dir="auto">{{ imported.wordnet?.label }}</strong>{{ summary(imported) }}
      </p>
      @if (unlinked(imported); as id) {
        <p class="muted">
          It has no links. <strong>Hang synsets…</strong>, on
          <a [routerLink]="['/wordnets', id, 'translate']">its Translate tab</a>, gives it the
          hypernyms of another wordnet.
        </p>
      }
    }
    <app-flaw-list [flaws]="report().flaws" />
  `,
})
export class ImportReportView {
  readonly report = input.required<ImportReport>();
  private readonly catalog = inject(Catalog);

  /** The id of a wordnet that came without links, if there is another to take them from. */
  protected unlinked({ wordnet, linkCount }: ImportedWordnet): string | undefined {
    const others = this.catalog.wordnets().some(({ id }) => id !== wordnet?.id);
    return linkCount === 0 && others ? wordnet?.id : undefined;
  }

  protected summary(imported: ImportedWordnet): string {
    const { wordnet, definitionCount, usageCount, linkCount, replaced } = imported;
    const parts = [
      counted(wordnet?.synsetCount ?? 0, 'synset'),
      counted(wordnet?.literalCount ?? 0, 'literal'),
      counted(definitionCount, 'definition'),
      counted(usageCount, 'example'),
      counted(linkCount, 'link'),
    ].join(', ');
    const id = wordnet?.id === wordnet?.label ? '' : ` (${wordnet?.id})`;
    if (!replaced) return `${id}: ${parts}.`;
    const [kept, gone] = [imported.keptSynsetCount, imported.removedSynsetCount];
    return `${id}: ${parts}. Of the earlier release, ${counted(kept, 'synset')} stayed and ${gone.toLocaleString('en')} went.`;
  }
}
