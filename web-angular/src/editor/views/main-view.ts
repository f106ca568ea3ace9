import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';
import { iliDefinitionIn, proposesIli } from '@libs/wordnet/ili-proposal';
import { retiredIlis } from '@libs/wordnet/retired-names';
import { NoteKind } from '@proto/lexicon/v1/model';
import { PosBadge } from '../../core/ui/pos-badge';
import { SynsetLabel } from '../../core/ui/synset-label';
import type { SynsetView } from '../places/shown-synset';
import { LinkList } from './link-list';
import { SynsetLink } from './synset-link';

/** The whole synset. */
@Component({
  selector: 'app-main-view',
  imports: [LinkList, PosBadge, SynsetLabel, SynsetLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './main-view.html',
  styleUrl: './main-view.css',
})
export class MainView {
  readonly view = input.required<SynsetView>();
  /** The id of the literal or note that was searched for. */
  readonly marked = input(0);

  protected readonly retiredIlis = retiredIlis;
  protected readonly synset = computed(() => this.view().synset);
  protected readonly proposesIli = computed(() => proposesIli(this.synset()));
  protected readonly iliDefinition = computed(() => iliDefinitionIn(this.synset().extra));
  protected readonly usages = computed(() =>
    this.synset().notes.filter(({ kind }) => kind === NoteKind.USAGE),
  );
  protected readonly snotes = computed(() =>
    this.synset().notes.filter(({ kind }) => kind !== NoteKind.USAGE),
  );
  protected readonly counted = computed(() =>
    this.synset().literals.some(({ count }) => count > 0),
  );
  /** Whether the literals have more to say than the heading does. */
  protected readonly detailed = computed(() =>
    this.synset().literals.some(
      ({ id, lemma, key, count, forms, notes }) =>
        lemma || key || count || forms.length + notes.length > 0 || id === this.marked(),
    ),
  );
}
