import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { RouterLink } from '@angular/router';
import { sameJson } from '@libs/platform/same-json';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import type { Check, Wordnet } from '@proto/lexicon/v1/model';
import type { CheckResult } from '@proto/query/v1/validation';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { ServerEvents } from '../core/server-events';
import { Session } from '../core/session';
import { Confirm } from '../core/ui/confirm';
import { Toasts } from '../core/ui/toasts';
import { onlyEditorsOf } from '../core/who-may';
import { counted } from '../core/wording';
import { checksRefusal } from './check-rights';

/** One check: what it finds, and the wordnets that it runs on. */
@Component({
  selector: 'app-check-details',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'stack' },
  template: `
    @let check = result();
    <div class="row">
      <h2 dir="auto">{{ check.own ? check.code : check.title }}</h2>
      <span class="badge" [class]="check.severity === 'error' ? 'danger' : 'warning'">
        {{ check.severity }} {{ check.own ? '' : check.code }}
      </span>
      <span class="grow"></span>
      @if (stored(); as own) {
        <button type="button" class="button small" (click)="edit.emit(own)">Edit</button>
        <button type="button" class="button small danger" (click)="delete(own)">Delete</button>
      }
    </div>
    @if (check.own && check.title !== check.code) {
      <p class="muted" dir="auto">{{ check.title }}</p>
    }
    @if (check.remedy) {
      <p class="muted">Open a finding, and edit the synset. {{ check.remedy }}</p>
    }
    @if (check.formula) {
      <a
        class="mono"
        title="Search for this formula in the editor"
        routerLink="/editor"
        [queryParams]="{ q: check.formula, mode: 'formula' }"
        >{{ check.formula }}</a
      >
    }
    @if (check.fault) {
      <p class="notice danger">This check could not run. {{ check.fault }}</p>
    }
    <div class="row wrap" role="group" aria-label="Runs on">
      <span class="muted">Runs on</span>
      @for (wordnet of catalog.wordnets(); track wordnet.id + result().code) {
        <label class="row">
          <input
            #box
            type="checkbox"
            [checked]="!wordnet.disabledChecks.includes(check.code)"
            (change)="turn(wordnet, box)"
          />
          <bdi>{{ wordnet.label }}</bdi>
        </label>
      }
    </div>
  `,
  styles: `
    :host {
      gap: 8px;
      overflow-wrap: anywhere;
    }
    a {
      align-self: start;
    }
    label {
      gap: 6px;
    }
    [role='group'] {
      column-gap: 14px;
    }
  `,
})
export class CheckDetails {
  readonly result = input.required<CheckResult>();
  readonly edit = output<Check>();
  readonly deleted = output();

  private readonly client = api(CatalogServiceDefinition);
  private readonly events = inject(ServerEvents);
  private readonly confirm = inject(Confirm);
  private readonly toasts = inject(Toasts);
  protected readonly catalog = inject(Catalog);
  private readonly session = inject(Session);
  protected readonly stored = computed(() => this.storedAs(this.result().code));

  protected async turn({ id, label }: Wordnet, box: HTMLInputElement): Promise<void> {
    const { checked } = box;
    const codes = [this.result().code];
    const change = checked ? { enableChecks: codes } : { disableChecks: codes };
    try {
      if (!this.session.canEdit(id))
        throw new Error(onlyEditorsOf(label, 'turn its checks on or off'));
      this.events.lexiconChanged((await this.client.updateWordnet({ id, ...change })).revision);
    } catch (error) {
      box.checked = !checked;
      this.toasts.fail(error);
    }
  }

  protected async delete(check: Check): Promise<void> {
    const refusal = checksRefusal(this.session, this.catalog);
    if (refusal) return this.toasts.fail(refusal);
    const { name } = check;
    const message = [
      `“${name}” will no longer run, for anyone. It has ${counted(this.result().count, 'finding')} here.`,
      'The deletion can be reverted on the History page.',
    ];
    const question = { heading: 'Delete this check?', message, action: 'Delete', danger: true };
    if (!(await this.confirm.ask(question))) return;
    try {
      const now = this.storedAs(name);
      if (now && !sameJson(now, check)) {
        throw new Error(`Someone has just changed “${name}”, so it was kept. Look at it again.`);
      }
      const { revision } = await this.client.deleteCheck({ name });
      this.deleted.emit();
      this.events.lexiconChanged(revision);
    } catch (error) {
      this.toasts.fail(error);
    }
  }

  private storedAs(name: string): Check | undefined {
    return this.catalog.checks().find((check) => check.name === name);
  }
}
