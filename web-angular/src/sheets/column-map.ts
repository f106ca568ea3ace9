import { ChangeDetectionStrategy, Component, computed, input, output } from '@angular/core';
import { isForPeople, SHEET_FIELDS } from '@libs/wordnet/sheet/columns';
import type { SheetColumn } from '@proto/lexicon/v1/sheet';
import { fieldTitle } from './wording';

/** Says what each of a sheet's columns is read as, and lets one change that. */
@Component({
  selector: 'app-column-map',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <details [open]="needed() || looksUnmapped() || touched" (change)="touched = true">
      <summary>
        Columns
        <span class="muted">
          {{ unread().length > 0 ? 'Not read: ' + unread().join(', ') : 'All are known' }}
        </span>
      </summary>
      <div>
        @for (column of columns(); track column.header) {
          <label class="field">
            <bdi class="truncate">{{ column.header }}</bdi>
            <select
              #choice
              [attr.aria-label]="'Read ' + column.header + ' as'"
              [value]="column.field"
              (change)="mapped.emit({ header: column.header, field: choice.value })"
            >
              <option value="" [selected]="!column.field">Not read</option>
              @for (field of fields; track field) {
                <option [value]="field" [selected]="field === column.field">
                  {{ fieldTitle(field) }}
                </option>
              }
            </select>
          </label>
        }
      </div>
    </details>
  `,
  styles: `
    summary {
      cursor: pointer;
    }
    summary span {
      margin-inline-start: 8px;
    }
    div {
      display: grid;
      grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
      gap: 8px;
      margin-top: 8px;
    }
  `,
})
export class ColumnMap {
  readonly columns = input.required<readonly SheetColumn[]>();
  /** Whether the sheet cannot be read until the user has mapped a column. */
  readonly needed = input(false);
  readonly mapped = output<SheetColumn>();

  protected readonly fields = SHEET_FIELDS;
  protected readonly fieldTitle = fieldTitle;
  protected readonly unread = computed(() =>
    this.columns().flatMap(({ header, field }) => (field || isForPeople(header) ? [] : header)),
  );
  protected readonly looksUnmapped = computed(() => {
    const fields = this.columns().map(({ field }) => field);
    const lacks = !fields.includes('literals') || !fields.includes('definition');
    return lacks && this.unread().length > 0;
  });
  protected touched = false;
}
