import { computed, signal } from '@angular/core';

/** The ticked rows of a table. They stay ticked on its other pages, and Shift ticks a range. */
export class RowSelection<Row> {
  private readonly picked = signal<ReadonlyMap<unknown, Row>>(new Map());
  private last: unknown;

  /** The ticked rows, each as the table has it now, or else as it was when it was ticked. */
  readonly rows = computed(() => {
    const present = new Map(this.present().map((row) => [this.keyOf(row), row]));
    return [...this.picked()].map(([key, row]) => present.get(key) ?? row);
  });
  readonly all = computed(
    () => this.present().length > 0 && this.present().every((row) => this.has(row)),
  );

  constructor(
    /** The rows that can be ticked now, in their order. */
    private readonly present: () => readonly Row[],
    private readonly keyOf: (row: Row) => unknown,
  ) {}

  has(row: Row): boolean {
    return this.picked().has(this.keyOf(row));
  }

  toggle(row: Row, { shiftKey }: { shiftKey: boolean }): void {
    const keys = this.present().map(this.keyOf);
    const to = keys.indexOf(this.keyOf(row));
    const from = shiftKey && keys.includes(this.last) ? keys.indexOf(this.last) : to;
    this.last = keys[to];
    this.set(this.present().slice(Math.min(from, to), Math.max(from, to) + 1), !this.has(row));
  }

  toggleAll(): void {
    this.set(this.present(), !this.all());
  }

  clear(): void {
    this.picked.set(new Map());
  }

  private set(rows: readonly Row[], ticked: boolean): void {
    const picked = new Map(this.picked());
    for (const row of rows) {
      if (ticked) picked.set(this.keyOf(row), row);
      else picked.delete(this.keyOf(row));
    }
    this.picked.set(picked);
  }
}
