import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  model,
  signal,
} from '@angular/core';
import { relationLabel } from '@libs/wordnet/relations';
import { Sort } from '@proto/lexicon/v1/model';
import { type TreeNode, ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../core/api';
import { Catalog } from '../../core/catalog';
import { live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { AT } from '../../core/past';
import { FailedState, LoadingState } from '../../core/ui/states';
import { CompareDialog } from './compare-dialog';
import { relationsFrom } from '../links/link-choices';
import type { SynsetView } from '../places/shown-synset';
import { SynsetLink } from './synset-link';
import { treePath } from './tree-path';

const views = api(ViewServiceDefinition);

/** Einstein is an instance of a physicist, and his tree goes on from there. */
const WITH_INSTANCES = new Map([
  ['hypernym', 'hypernym|instance_hypernym'],
  ['hyponym', 'hyponym|instance_hyponym'],
]);

/** The path to the root along one relation, and the immediate successors. */
@Component({
  selector: 'app-tree-view',
  imports: [CompareDialog, FailedState, LoadingState, SynsetLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './tree-view.html',
  styleUrl: './tree-view.css',
})
export class TreeView {
  readonly view = input.required<SynsetView>();
  readonly relation = model.required<string>();

  private readonly at = inject(AT);
  private readonly table = inject(Catalog).relations;
  private readonly choices = signal<ReadonlyMap<number, number>>(new Map());
  protected readonly label = relationLabel;
  protected readonly comparing = signal(false);
  protected readonly followed = computed(
    () => WITH_INSTANCES.get(this.relation()) ?? this.relation(),
  );
  protected readonly tree = live(
    () => ({ id: this.view().synset.id, relation: this.followed(), at: this.at }),
    (request, signal) => views.getTree(request, { signal }),
    itsSynsets,
  );
  protected readonly path = computed(() =>
    treePath(this.tree.value()?.nodes ?? [], this.choices()),
  );
  protected readonly relationGroups = computed(() => {
    const own = new Set(this.view().links.map(({ relation }) => relation));
    const all = [Sort.SYNSET, Sort.LITERAL].flatMap((sort) => relationsFrom(this.table(), sort));
    const others = new Set(
      [...all.map(({ name }) => name), this.relation()].filter((name) => !own.has(name)),
    );
    return [
      { label: 'Of this synset', names: [...own] },
      { label: 'Others', names: [...others] },
    ].filter(({ names }) => names.length > 0);
  });

  protected choose(node: TreeNode, antecedent: TreeNode): void {
    this.choices.update((choices) =>
      new Map(choices).set(node.synset?.id ?? 0, antecedent.synset?.id ?? 0),
    );
  }
}
