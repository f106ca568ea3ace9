import {
  ChangeDetectionStrategy,
  Component,
  computed,
  input,
  linkedSignal,
  signal,
} from '@angular/core';
import type { SheetChange, SheetRow } from '@proto/lexicon/v1/sheet';
import { Pager } from '../core/ui/pager';
import { fieldTitle, isClash, wordedProblem } from './wording';

const PAGE_SIZE = 25;

function byField(changes: readonly SheetChange[]): { field: string; changes: SheetChange[] }[] {
  return [...new Set(changes.map(({ field }) => field))].map((field) => ({
    field,
    changes: changes.filter((change) => change.field === field),
  }));
}

/** What each row of a sheet adds, changes or cannot do. */
@Component({
  selector: 'app-sheet-rows',
  imports: [Pager],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './row-list.html',
  styleUrl: './row-list.css',
})
export class RowList {
  readonly rows = input.required<readonly SheetRow[]>();

  protected readonly pageSize = PAGE_SIZE;
  protected readonly fieldTitle = fieldTitle;
  protected readonly isClash = isClash;
  protected readonly wordedProblem = wordedProblem;
  protected readonly onlyProblems = signal(false);
  protected readonly problems = computed(() => this.rows().filter(({ problem }) => problem));
  protected readonly listed = computed(() =>
    this.onlyProblems() && this.problems().length > 0 ? this.problems() : this.rows(),
  );
  protected readonly offset = linkedSignal({ source: this.listed, computation: () => 0 });
  protected readonly page = computed(() =>
    this.listed()
      .slice(this.offset(), this.offset() + PAGE_SIZE)
      .map((row) => ({ ...row, fields: byField(row.changes) })),
  );
}
