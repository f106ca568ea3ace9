import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Role } from '@proto/access/v1/access';
import { Catalog } from '../core/catalog';
import { Session } from '../core/session';
import { FileDrop } from '../core/ui/files/file-drop';
import { onlyAdministrators } from '../core/who-may';
import { ImportForm } from './import-form';
import { ImportReportView } from './import-report';
import { Importer } from './importer';
import { WordnetFormats } from './wordnet-formats';

/** Takes files through their options and progress to the report. */
@Component({
  selector: 'app-import-panel',
  imports: [FileDrop, ImportForm, ImportReportView],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    <div class="row">
      <h2 class="grow">Import</h2>
      @if (importer.report()) {
        <button class="button quiet small" (click)="importer.dismiss()">Close the report</button>
      }
    </div>
    @if (importer.report(); as report) {
      <app-import-report [report]="report" />
    }
    @if (importer.draft(); as draft) {
      <app-import-form [draft]="draft" />
    }
    <app-file-drop
      heading="Drop a wordnet’s files or folder here"
      [hint]="formats.hint()"
      [refusal]="refusal()"
      [hidden]="!!importer.draft()"
      (chosen)="importer.choose($event)"
    >
      @if (lacksEnglish()) {
        <button class="button" (click)="importer.choose([], { bundled: 'pwn30', as: 'en' })">
          Use the bundled WordNet 3.0
        </button>
      }
    </app-file-drop>
  `,
})
export class ImportPanel {
  protected readonly formats = inject(WordnetFormats);
  protected readonly importer = inject(Importer);
  private readonly catalog = inject(Catalog);
  private readonly session = inject(Session);
  protected readonly refusal = computed(() =>
    this.session.has(Role.ADMINISTRATOR)
      ? ''
      : onlyAdministrators('import, create or delete a wordnet'),
  );
  protected readonly lacksEnglish = computed(() => !this.catalog.wordnet('en'));
}
