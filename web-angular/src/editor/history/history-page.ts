import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { Router } from '@angular/router';
import { mdiClose } from '@mdi/js';
import { Catalog } from '../../core/catalog';
import { live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { Icon } from '../../core/ui/icon';
import { readId } from '../workspace/address';
import { CommitList } from './commit-list';
import { fetchNames } from './link-ends';

/** The history of the whole store. The address holds the filters and the page. */
@Component({
  selector: 'app-history-page',
  imports: [CommitList, Icon],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="page">
      <div class="row wrap">
        <h1 class="grow">History</h1>
        @if (filter().synset) {
          <button class="button" title="Show all synsets" (click)="narrow({ synset: '' })">
            <span class="truncate">Only {{ synsetName() }}</span
            ><app-icon [path]="closeIcon" />
          </button>
        }
        <select #choice aria-label="Wordnet" (change)="narrow({ wordnet: choice.value })">
          <option value="">All wordnets</option>
          @for (each of wordnets(); track each.id) {
            <option [value]="each.id" [selected]="each.id === wordnet()">{{ each.label }}</option>
          }
        </select>
        <input
          #name
          type="search"
          dir="auto"
          aria-label="Author"
          placeholder="Any author"
          [value]="author() ?? ''"
          (change)="narrow({ author: name.value.trim() })"
          (input)="name.value || narrow({ author: '' })"
        />
        <label class="row">
          <input
            #box
            type="checkbox"
            [checked]="expanded()"
            (change)="go({ changes: box.checked ? 'shown' : 'hidden' })"
          />
          Before and after
        </label>
      </div>
      <app-commit-list
        class="card flush"
        [filter]="filter()"
        [expanded]="expanded()"
        [before]="start()"
        (beforeChange)="go({ before: $event })"
      />
    </div>
  `,
  styles: `
    select,
    .button {
      max-width: 280px;
    }
    label {
      gap: 6px;
      margin-inline-start: 4px;
    }
  `,
})
export class HistoryPage {
  readonly synset = input<string>();
  readonly wordnet = input<string>();
  readonly author = input<string>();
  readonly before = input<string>();
  readonly changes = input<string>();

  private readonly catalog = inject(Catalog);
  private readonly router = inject(Router);

  protected readonly closeIcon = mdiClose;
  protected readonly start = computed(() => readId(this.before()));
  protected readonly filter = computed(() => ({
    synset: readId(this.synset()),
    wordnet: this.wordnet(),
    author: this.author(),
  }));
  /** One synset's history is short enough to show in full. */
  protected readonly expanded = computed(() =>
    this.changes() ? this.changes() === 'shown' : this.filter().synset > 0,
  );
  /** A deleted wordnet still has a history. */
  protected readonly wordnets = computed(() => {
    const id = this.wordnet();
    const gone = id && !this.catalog.wordnet(id) ? [{ id, label: id }] : [];
    return [...this.catalog.wordnets(), ...gone];
  });

  private readonly names = live(
    () => [this.filter().synset].filter(Boolean),
    fetchNames,
    itsSynsets,
  );
  protected readonly synsetName = computed(() => {
    const { synset } = this.filter();
    return this.names.value()?.get(synset) ?? `synset ${synset}`;
  });

  protected narrow(filter: Record<string, string>): void {
    this.go({ ...filter, before: 0 });
  }

  /** An empty value leaves the address. */
  protected go(parameters: Record<string, string | number>): void {
    const entries = Object.entries(parameters).map(
      ([name, value]) => [name, value || null] as const,
    );
    const queryParams = Object.fromEntries(entries);
    void this.router.navigate([], { queryParams, queryParamsHandling: 'merge' });
  }
}
