import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { alternatives } from '@libs/platform/files/formats';
import { Session } from '../../../core/session';
import { ExportDialog, type Exporter } from '../../../core/ui/files/export-dialog';
import { corpora } from '../../clients';
import { CorpusFormats } from './corpus-formats';
import { OpenCorpus } from '../corpus/open-corpus';

/** Saves a layer of the open corpus. */
@Component({
  selector: 'app-corpus-export',
  imports: [ExportDialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <app-export-dialog
      [heading]="'Export ' + open.id()"
      [formats]="formats"
      [exporter]="exporter"
      (closed)="closed.emit()"
    >
      @if (open.corpus()?.independent) {
        <label class="field">
          Layer
          <select name="layer">
            <option value="">
              Gold (in {{ lossless() }}, {{ open.manages() ? 'every layer' : 'with your own' }})
            </option>
            <option value="gold">Gold alone</option>
            @for (name of annotators(); track name) {
              <option [value]="'@' + name">{{ name }}</option>
            }
          </select>
        </label>
      }
    </app-export-dialog>
  `,
})
export class CorpusExport {
  readonly closed = output();
  private readonly session = inject(Session);
  protected readonly open = inject(OpenCorpus);
  protected readonly formats = inject(CorpusFormats);
  protected readonly lossless = computed(() =>
    alternatives(
      this.formats.exports().flatMap(({ label, lossless }) => (lossless ? [label] : [])),
    ),
  );
  protected readonly annotators = computed(() =>
    this.open.annotators().filter((name) => this.open.manages() || name === this.session.name()),
  );
  protected readonly exporter: Exporter = (field, signal) =>
    corpora.exportCorpus(
      { corpus: this.open.id(), format: field('format'), layer: field('layer') },
      { signal },
    );
}
