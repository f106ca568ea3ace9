import { ChangeDetectionStrategy, Component, effect, inject, input, output } from '@angular/core';
import type { UploadFile } from '@libs/platform/http/client';
import { FileDrop } from '../../../core/ui/files/file-drop';
import { Toasts } from '../../../core/ui/toasts';
import { CorpusFormats } from './corpus-formats';
import { ImportForm } from './import-form';
import { ImportReport } from './import-report';
import type { CorpusImporter } from './importer';

/** Takes files or a pasted text through to the report. */
@Component({
  selector: 'app-corpus-import',
  imports: [FileDrop, ImportForm, ImportReport],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    @let run = importer();
    <div class="row">
      <h2 class="grow">{{ run.corpus ? 'Add text' : 'Import' }}</h2>
      @if (run.report()) {
        <button class="button quiet small" (click)="run.dismiss()">Close the report</button>
      }
    </div>
    @if (run.report(); as report) {
      <app-corpus-report [report]="report" [added]="run.corpus !== ''" />
    }
    @if (run.draft(); as draft) {
      <app-corpus-form [importer]="run" [draft]="draft" />
    }
    <app-file-drop
      [hint]="formats.hint()"
      [heading]="
        run.corpus ? 'Drop files or a folder here' : 'Drop a corpus’s files or folder here'
      "
      [hidden]="!!run.draft()"
      (chosen)="take($event)"
    >
      <button class="button" (click)="run.choose()">Paste a text…</button>
    </app-file-drop>
  `,
})
export class ImportPanel {
  readonly importer = input.required<CorpusImporter>();
  readonly finished = output();
  protected readonly formats = inject(CorpusFormats);
  private readonly toasts = inject(Toasts);

  constructor() {
    effect((onCleanup) => {
      const subscription = this.importer().finished.subscribe(() => this.finished.emit());
      onCleanup(() => subscription.unsubscribe());
    });
  }

  protected take(files: UploadFile[]): void {
    if (this.importer().draft()?.text) this.toasts.show('First import your text, or cancel it.');
    else this.importer().choose(files);
  }
}
