import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { relationLabel } from '@libs/wordnet/relations';
import { findPart, textOf } from '@libs/wordnet/synset/parts';
import { mdiClose, mdiPlus } from '@mdi/js';
import { Icon } from '../../core/ui/icon';
import { SynsetLabel, synsetLabel } from '../../core/ui/synset-label';
import { addLink, type Draft, type DraftLink, linkKey, present, removeLink } from '../drafts/draft';
import { Drafts } from '../drafts/drafts';
import { LinkDialog } from '../links/link-dialog';
import { groupByRelation, SHOWN_AT_FIRST } from '../links/link-groups';
import { FormFocus } from './form-focus';

@Component({
  selector: 'app-link-fields',
  imports: [Icon, LinkDialog, SynsetLabel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './link-fields.html',
  styleUrl: './fields.css',
  styles: `
    .group {
      display: grid;
      grid-template-columns: 104px minmax(0, 1fr);
      gap: 8px;
      line-height: 24px;
    }
    .group .icon {
      margin-inline-end: 2px;
    }
  `,
})
export class LinkFields {
  readonly draft = input.required<Draft>();
  readonly adding = signal(false);

  private readonly focus = inject(FormFocus);
  protected readonly drafts = inject(Drafts);
  protected readonly icons = { mdiClose, mdiPlus };
  protected readonly linkKey = linkKey;
  protected readonly label = relationLabel;
  protected readonly shownAtFirst = SHOWN_AT_FIRST;
  protected readonly unfolded = signal<readonly string[]>([]);
  protected readonly synset = computed(() => present(this.draft()).synset);
  protected readonly groups = computed(() => groupByRelation(this.drafts.links()));
  protected readonly added = computed(() => new Set(present(this.draft()).addedLinks.map(linkKey)));

  protected ownEnd({ from }: DraftLink): string {
    const part = findPart(this.synset(), from);
    return part ? textOf(part) : '';
  }

  protected removal({ relation, other, missingTarget }: DraftLink): string {
    return `Remove link: ${relationLabel(relation)} ${missingTarget ?? synsetLabel(other?.synset?.literals ?? [])}`;
  }

  protected unfold(relation: string): void {
    this.unfolded.update((relations) => [...relations, relation]);
  }

  protected add(link: DraftLink): void {
    this.drafts.step((step) => addLink(step, link));
    this.adding.set(false);
  }

  protected addReverse({ from, relation, other }: DraftLink): void {
    this.add({ from, relation, other });
    this.focus.moveTo('links');
  }

  protected remove(link: DraftLink): void {
    this.drafts.step((step) => removeLink(step, link));
    this.focus.moveTo('links');
  }
}
