import { ChangeDetectionStrategy, Component, computed, inject, output } from '@angular/core';
import { Dialog } from '../../core/ui/dialog';
import { direction, follows, SEARCH } from './synchronisation';
import { Workspace } from './workspace';

/** A matrix of which pane follows the search, and which other pane. */
@Component({
  selector: 'app-sync-dialog',
  imports: [Dialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <app-dialog
      heading="Synchronise"
      [size]="keys().length > 3 ? 'wide' : 'narrow'"
      (closed)="closed.emit()"
    >
      <p class="muted">
        A pane that follows shows the equivalent of each synset chosen in the other.
      </p>
      <table class="table">
        <thead>
          <tr>
            <th scope="col">Chosen in</th>
            @for (to of keys(); track to) {
              <th scope="col">{{ to }} follows</th>
            }
          </tr>
        </thead>
        <tbody>
          @for (from of sources(); track from.key) {
            <tr>
              <th scope="row">{{ from.label }}</th>
              @for (to of keys(); track to) {
                <td>
                  @if (from.key !== to) {
                    <input
                      type="checkbox"
                      [attr.aria-label]="from.label + ' to ' + to"
                      [checked]="isOn(from.key, to)"
                      (change)="toggle(from.key, to)"
                    />
                  }
                </td>
              }
            </tr>
          }
        </tbody>
      </table>
      <footer><button class="button primary" (click)="closed.emit()">Done</button></footer>
    </app-dialog>
  `,
  styles: `
    table {
      margin-top: 10px;
    }
    .table :is(td, th):not(:first-child) {
      text-align: center;
    }
    .table th:first-child {
      padding-inline-start: 0;
      font-weight: 500;
    }
  `,
})
export class SyncDialog {
  readonly closed = output();

  private readonly workspace = inject(Workspace);
  protected readonly keys = this.workspace.keys;
  protected readonly sources = computed(() => [
    { key: SEARCH, label: 'Search' },
    ...this.keys().map((key) => ({ key, label: key })),
  ]);

  protected isOn(from: string, to: string): boolean {
    return follows(this.workspace.switches(), from, to);
  }

  protected toggle(from: string, to: string): void {
    this.workspace.switches.update((switches) => ({
      ...switches,
      [direction(from, to)]: !this.isOn(from, to),
    }));
  }
}
