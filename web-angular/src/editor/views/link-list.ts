import {
  ChangeDetectionStrategy,
  Component,
  computed,
  inject,
  input,
  linkedSignal,
} from '@angular/core';
import { relationLabel } from '@libs/wordnet/relations';
import { findPart, textOf } from '@libs/wordnet/synset/parts';
import { mdiChevronRight } from '@mdi/js';
import { NoteKind } from '@proto/lexicon/v1/model';
import type { LinkView } from '@proto/query/v1/view';
import { live } from '../../core/live';
import { itsSynsets } from '../../core/news';
import { AT } from '../../core/past';
import { Icon } from '../../core/ui/icon';
import { PosBadge } from '../../core/ui/pos-badge';
import { groupByRelation, SHOWN_AT_FIRST } from '../links/link-groups';
import { type SynsetView, synsetViewAt } from '../places/shown-synset';
import { SynsetLink } from './synset-link';

/** A synset's links by relation. Each neighbour unfolds in place, into a list like this one. */
@Component({
  selector: 'app-link-list',
  imports: [Icon, PosBadge, SynsetLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './link-list.html',
  styleUrl: './link-list.css',
})
export class LinkList {
  /** A view that is at hand, or the id of a neighbour to fetch. */
  readonly of = input.required<SynsetView | number>();

  private readonly at = inject(AT);
  protected readonly chevron = mdiChevronRight;
  protected readonly label = relationLabel;
  protected readonly shownAtFirst = SHOWN_AT_FIRST;
  protected readonly fetched = live(
    () => {
      const of = this.of();
      return typeof of === 'number' ? of : undefined;
    },
    (id, signal) => synsetViewAt(this.at, id, signal),
    itsSynsets,
  );
  protected readonly view = computed(() => {
    const of = this.of();
    return typeof of === 'number' ? this.fetched.value() : of;
  });
  protected readonly groups = computed(() => groupByRelation(this.view()?.links ?? []));
  protected readonly examples = computed(
    () => this.fetched.value()?.synset.notes.filter(({ kind }) => kind === NoteKind.USAGE) ?? [],
  );
  private readonly synsetId = computed(() => this.view()?.synset.id);
  /** The keys of the unfolded neighbours, and the names of the relations listed in full. */
  protected readonly unfolded = linkedSignal<number | undefined, ReadonlySet<string>>({
    source: this.synsetId,
    computation: () => new Set(),
  });

  protected key({ from, relation, other, incoming }: LinkView): string {
    return `${from} ${relation} ${other?.id} ${incoming}`;
  }

  /** The word at this end of a link that starts at a literal. */
  protected ownEnd({ from }: LinkView): string {
    const synset = this.view()?.synset;
    const part = synset && findPart(synset, from);
    return part ? textOf(part) : '';
  }

  protected toggle(key: string): void {
    const unfolded = new Set(this.unfolded());
    if (!unfolded.delete(key)) unfolded.add(key);
    this.unfolded.set(unfolded);
  }
}
