import { ChangeDetectionStrategy, Component, inject, output, signal } from '@angular/core';
import { messageOf } from '@libs/platform/errors';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import { Sort } from '@proto/lexicon/v1/model';
import { api } from '../../core/api';
import { ServerEvents } from '../../core/server-events';
import { Dialog } from '../../core/ui/dialog';
import { Toasts } from '../../core/ui/toasts';

const ENDS = [
  { label: 'a synset to a synset', source: Sort.SYNSET, target: Sort.SYNSET },
  { label: 'a literal to a literal', source: Sort.LITERAL, target: Sort.LITERAL },
  { label: 'a literal to a synset', source: Sort.LITERAL, target: Sort.SYNSET },
];

/** Lets an administrator add a relation to the store. */
@Component({
  selector: 'app-relation-dialog',
  imports: [Dialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <app-dialog heading="Define a relation" (closed)="closed.emit()">
      <form (submit)="$event.preventDefault(); define(name.value, inverse.value, acyclic.checked)">
        <div class="stack">
          <label class="field">
            Name <input #name required placeholder="made_in" spellcheck="false" />
          </label>
          <label class="field">
            The other direction
            <input #inverse placeholder="origin_of" spellcheck="false" />
            <small>Repeat the name if the relation is its own inverse. It may stay empty.</small>
          </label>
          @for (end of ends; track end) {
            <label class="row">
              <input type="checkbox" [checked]="allowed.has(end)" (change)="toggle(end)" />
              It may lead from {{ end.label }}
            </label>
          }
          <label class="row"
            ><input #acyclic type="checkbox" />Its links must not form a cycle</label
          >
          @if (refusal()) {
            <p class="notice danger" role="alert">{{ refusal() }}</p>
          }
        </div>
        <footer>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary" [disabled]="allowed.size === 0">Define</button>
        </footer>
      </form>
    </app-dialog>
  `,
})
export class RelationDialog {
  readonly defined = output<string>();
  readonly closed = output();

  private readonly events = inject(ServerEvents);
  private readonly toasts = inject(Toasts);
  protected readonly ends = ENDS;
  protected readonly allowed = new Set([ENDS[0]]);
  protected readonly refusal = signal('');

  protected toggle(end: (typeof ENDS)[number]): void {
    if (!this.allowed.delete(end)) this.allowed.add(end);
  }

  protected async define(name: string, inverse: string, acyclic: boolean): Promise<void> {
    const relation = {
      name: name.trim(),
      inverse: inverse.trim(),
      acyclic,
      ends: [...this.allowed],
    };
    try {
      const { revision } = await api(CatalogServiceDefinition).defineRelation({ relation });
      this.events.lexiconChanged(revision);
      this.toasts.show(`Defined the relation ${relation.name}`);
      this.defined.emit(relation.name);
      this.closed.emit();
    } catch (error) {
      this.refusal.set(messageOf(error));
    }
  }
}
