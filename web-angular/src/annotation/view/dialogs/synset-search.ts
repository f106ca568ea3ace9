import {
  afterNextRender,
  ChangeDetectionStrategy,
  Component,
  inject,
  Injector,
  input,
  linkedSignal,
  output,
  viewChild,
} from '@angular/core';
import type { Hit, SynsetSummary } from '@proto/query/v1/summary';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../../core/api';
import type { Gesture } from '../../../editor/search/hit-list';
import { NO_QUERY } from '../../../editor/search/query';
import { SearchPanel } from '../../../editor/search/search-panel';
import { OpenText } from '../layer/open-text';

const views = api(ViewServiceDefinition);

/** The synset itself if it is of that wordnet, or else its equivalent there, if it has one. */
export async function inWordnet(
  synset: SynsetSummary,
  wordnet: string | undefined,
): Promise<SynsetSummary | undefined> {
  if (synset.wordnet === wordnet) return synset;
  const { equivalents } = await views.getSynsetView({ id: synset.id });
  return equivalents.find((each) => each.wordnet === wordnet);
}

/** The editor's search, starting in the corpus's wordnet. A search goes on to its first result. */
@Component({
  selector: 'app-synset-search',
  imports: [SearchPanel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-search-panel
      [(query)]="query"
      [selected]="hit()?.id ?? 0"
      (found)="select($event)"
      (chosen)="select($event.hit, $event.gesture)"
      (dblclick)="pickClicked($event)"
    />
  `,
  styles: `
    app-search-panel {
      height: min(400px, 44dvh);
      border: 1px solid var(--line);
      border-radius: 8px;
    }
  `,
})
export class SynsetSearch {
  /** The word that the search starts with. */
  readonly word = input('');
  /** Emits at Enter or a double click on a result. */
  readonly picked = output<SynsetSummary>();

  private readonly wordnet = inject(OpenText).corpus()?.wordnet ?? '';
  private readonly panel = viewChild.required(SearchPanel);
  private readonly injector = inject(Injector);
  protected readonly query = linkedSignal(() => ({
    ...NO_QUERY,
    text: this.word(),
    wordnet: this.wordnet,
  }));
  /** The highlighted result. */
  readonly hit = linkedSignal<unknown, Hit | undefined>({
    source: this.query,
    computation: () => undefined,
  });

  /** Selects the word, so that typing replaces it. */
  focus(): void {
    this.panel().focus();
  }

  protected select(hit: Hit, gesture?: Gesture): void {
    this.hit.set(hit);
    if (gesture === 'enter' && hit.synset) this.picked.emit(hit.synset);
    if (!gesture) afterNextRender(() => this.panel().focusResults(), { injector: this.injector });
  }

  protected pickClicked({ target }: Event): void {
    const synset = this.hit()?.synset;
    if (synset && (target as Element).closest('app-hit-list')) this.picked.emit(synset);
  }
}
