import {
  afterRenderEffect,
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  signal,
  untracked,
  viewChild,
} from '@angular/core';
import { sameJson } from '@libs/platform/same-json';
import { isOwnInverse } from '@libs/wordnet/relations';
import { mdiFitToScreenOutline, mdiTrayArrowDown } from '@mdi/js';
import type { SynsetSummary } from '@proto/query/v1/summary';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../core/api';
import { Catalog } from '../../core/catalog';
import { saveFile } from '../../core/download';
import { live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { AT } from '../../core/past';
import { randomKey } from '../../core/random-key';
import { Icon } from '../../core/ui/icon';
import { FailedState, LoadingState } from '../../core/ui/states';
import { synsetLabel } from '../../core/ui/synset-label';
import { Tabs } from '../../core/ui/tabs';
import { PaneNavigation } from '../places/place';
import { type GraphLayout, layOut, NODE_HEIGHT } from './graph-layout';
import { graphSvg } from './graph-svg';

const views = api(ViewServiceDefinition);
const SYNSETS_PER_DEPTH = 22;
const DEPTHS = [
  { id: '1', label: '1 link' },
  { id: '2', label: '2' },
  { id: '3', label: '3' },
];

/** The neighbourhood as a picture. */
@Component({
  selector: 'app-graph-view',
  imports: [FailedState, Icon, LoadingState, Tabs],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './graph-view.html',
  styleUrl: './graph-view.css',
})
export class GraphView {
  readonly synsetId = input.required<number>();

  private readonly at = inject(AT);
  private readonly table = inject(Catalog).relations;
  private readonly pane = inject(PaneNavigation);
  private readonly canvas = viewChild.required<ElementRef<HTMLElement>>('canvas');
  protected readonly icons = { mdiFitToScreenOutline, mdiTrayArrowDown };
  protected readonly nodeHeight = NODE_HEIGHT;
  protected readonly arrow = `arrow-${randomKey()}`;
  protected readonly depths = DEPTHS;
  protected readonly depth = signal('1');
  protected readonly fitted = signal(false);
  /** The relations to follow; none for all. */
  protected readonly relations = signal<string[]>([]);
  protected readonly neighbourhood = live(
    () => ({
      id: this.synsetId(),
      depth: +this.depth(),
      relations: this.relations(),
      limit: +this.depth() * SYNSETS_PER_DEPTH,
      at: this.at,
    }),
    (request, signal) => views.getNeighbourhood(request, { signal }),
    itsSynsets,
  );
  protected readonly choices = computed(() => [
    ...new Set([...(this.neighbourhood.value()?.relations ?? []), ...this.relations()]),
  ]);
  /** The neighbourhood. It stays equal after commits elsewhere, which so cost no new layout. */
  private readonly content = computed(
    () => {
      const { synsets = [], links = [] } = this.neighbourhood.value() ?? {};
      // At one link's distance, the links among the neighbours would only hide the synset's own.
      const own = links.filter(({ source, target }) => [source, target].includes(synsets[0].id));
      return { synsets, links: untracked(this.depth) === '1' ? own : links };
    },
    { equal: sameJson },
  );
  protected readonly layout = computed(() => {
    const { synsets, links } = this.content();
    const isDirected = (name: string): boolean => {
      const found = this.table().find(name);
      return found !== undefined && !isOwnInverse(found.relation);
    };
    return synsets.length > 0 ? layOut(synsets, links, isDirected) : undefined;
  });

  constructor() {
    afterRenderEffect(() => {
      this.layout();
      this.fitted();
      const canvas = this.canvas().nativeElement;
      const [frame, centre] = [canvas, canvas.querySelector('[aria-current]')].map((each) =>
        each?.getBoundingClientRect(),
      );
      if (!frame || !centre) return;
      canvas.scrollBy(
        centre.x + centre.width / 2 - frame.x - frame.width / 2,
        centre.y - frame.y - frame.height / 2,
      );
    });
  }

  protected nameOf({ literals }: SynsetSummary): string {
    return synsetLabel(literals);
  }

  protected toggle(relation: string): void {
    this.relations.update((chosen) =>
      chosen.includes(relation)
        ? chosen.filter((each) => each !== relation)
        : [...chosen, relation],
    );
  }

  protected move(event: Event, { id, wordnet }: SynsetSummary): void {
    event.preventDefault();
    this.pane.go({ id, wordnet });
  }

  protected export(layout: GraphLayout): void {
    saveFile(
      `synset-${this.synsetId()}.svg`,
      new Blob([graphSvg(layout)], { type: 'image/svg+xml' }),
    );
  }
}
