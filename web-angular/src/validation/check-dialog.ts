import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
  output,
} from '@angular/core';
import { toObservable, toSignal } from '@angular/core/rxjs-interop';
import { sameJson } from '@libs/platform/same-json';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import type { Check } from '@proto/lexicon/v1/model';
import { QueryServiceDefinition } from '@proto/query/v1/query';
import { debounceTime } from 'rxjs';
import { api } from '../core/api';
import { Attempt } from '../core/attempt';
import { Catalog } from '../core/catalog';
import { live } from '../core/live';
import { itsWordnet } from '../core/news';
import { ServerEvents } from '../core/server-events';
import { Dialog } from '../core/ui/dialog';
import { FormulaBox } from '../core/ui/formula-box';
import { counted } from '../core/wording';

const TYPING_PAUSE_MS = 300;

/** Adds a check of the team's own, or changes one, and shows what it would find. */
@Component({
  selector: 'app-check-dialog',
  imports: [Dialog, FormulaBox],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-dialog size="wide" [heading]="check().name || 'New check'" (closed)="closed.emit()">
      <form #form class="stack" (submit)="save($event)">
        @if (!check().name) {
          <label class="field">
            Name
            <input name="name" dir="auto" autocomplete="off" required />
          </label>
        }
        <div class="field">
          A formula that should match nothing
          <app-formula-box label="Formula" [(value)]="formula" (submitted)="form.requestSubmit()" />
          <small role="status">
            @if (trial.error(); as error) {
              {{ error.message }}
            } @else if (trial.value(); as found) {
              It matches {{ counted(found.total, 'object') }} now.
            } @else {
              Verbs with no example, say: <span class="mono">pos(v) & [usage]false</span>
            }
          </small>
        </div>
        <label class="field">
          What a match means
          <input name="description" dir="auto" autocomplete="off" [value]="check().description" />
        </label>
        <label class="row">
          <input name="error" type="checkbox" [checked]="check().error" />
          A match is an error, not just a warning
        </label>
        @if (overtaken(); as news) {
          <p class="notice warning" role="alert">{{ news }}</p>
        }
        @if (attempt.failure()) {
          <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
        }
        <footer>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary" [disabled]="attempt.busy()">
            {{ overtaken() ? 'Save anyway' : 'Save' }}
          </button>
        </footer>
      </form>
    </app-dialog>
  `,
})
export class CheckDialog {
  /** The check to edit. One with no name is new. */
  readonly check = input.required<Check>();
  /** Gives the check's name. */
  readonly saved = output<string>();
  readonly closed = output();

  private readonly catalog = inject(Catalog);
  private readonly events = inject(ServerEvents);
  protected readonly counted = counted;
  protected readonly formula = linkedSignal(() => this.check().formula);
  protected readonly attempt = new Attempt();
  /** What others have done to the check since the dialog opened, which saving would undo. */
  protected readonly overtaken = computed(() => {
    const opened = this.check();
    const now = this.catalog.checks().find(({ name }) => name === opened.name);
    if (!opened.name || this.attempt.busy() || sameJson(now, opened)) return undefined;
    if (!now) return 'Someone has deleted this check. Saving adds it again.';
    const severity = now.error ? 'an error' : 'a warning';
    const meaning = now.description && `, meaning “${now.description}”`;
    return `Someone has changed this check: it is now ${severity} for ${now.formula}${meaning}. Saving overwrites that.`;
  });
  private readonly settled = toSignal(
    toObservable(this.formula).pipe(debounceTime(TYPING_PAUSE_MS)),
  );
  protected readonly trial = live(
    () => this.settled()?.trim() || undefined,
    (formula, signal) => api(QueryServiceDefinition).evaluate({ formula }, { signal }),
    itsWordnet,
  );

  protected save(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field, form) => {
      const typed = (name: string): string => field(name).normalize().replace(/\s+/g, ' ').trim();
      const name = this.check().name || typed('name');
      if (!this.check().name && this.catalog.checks().some((other) => other.name === name)) {
        throw new Error(`There is already a check called “${name}”. Choose another name.`);
      }
      const formula = this.formula();
      const check = { name, formula, description: typed('description'), error: form.has('error') };
      // Only running it shows a fault inside a regular expression, or that it takes too long.
      await api(QueryServiceDefinition).evaluate({ formula });
      const { revision } = await api(CatalogServiceDefinition).saveCheck({ check });
      this.events.lexiconChanged(revision);
      this.saved.emit(name);
    });
  }
}
