import { ChangeDetectionStrategy, Component, computed, inject, input, output } from '@angular/core';
import { relationLabel } from '@libs/wordnet/relations';
import type { Hit } from '@proto/query/v1/summary';
import { SynsetLabel } from '../../core/ui/synset-label';
import { type Draft, type DraftLink, linkKey, NEW_SYNSET } from '../drafts/draft';
import { Drafts } from '../drafts/drafts';
import { Repairs } from '../drafts/repairs';
import { PaneNavigation } from '../places/place';
import { FormFocus } from './form-focus';

/** What others have done that keeps the draft from being saved, each with its ways on. */
@Component({
  selector: 'app-repair-list',
  imports: [SynsetLabel],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './repair-list.html',
  styles: `
    section {
      display: grid;
      gap: 6px;
    }
    .row {
      flex-wrap: wrap;
      justify-content: end;
    }
  `,
})
export class RepairList {
  readonly draft = input.required<Draft>();
  /** Emits when the draft has become that of a new synset, which is to be saved. */
  readonly madeNew = output();

  private readonly pane = inject(PaneNavigation);
  private readonly focus = inject(FormFocus);
  protected readonly drafts = inject(Drafts);
  protected readonly repairs = inject(Repairs);
  protected readonly linkKey = linkKey;
  protected readonly label = relationLabel;
  protected readonly survivor = computed(
    () => this.repairs.survivorOf(this.draft().base.id)?.synset,
  );

  protected async saveAsNew(): Promise<void> {
    const { wordnet } = this.draft().base;
    if (!(await this.repairs.makeNew())) return;
    this.madeNew.emit();
    this.pane.go({ id: NEW_SYNSET, wordnet });
  }

  protected async join(id: number): Promise<void> {
    const { base, clone } = this.draft();
    if (!(await this.repairs.join(id))) return;
    // A clone's pane already shows the equivalent, and must go on following the original.
    if (!clone) this.pane.go({ id, wordnet: base.wordnet });
    this.focus.moveTo('clash', 'save');
  }

  protected mend(link: DraftLink, survivor?: Hit): void {
    this.repairs.mendLink(link, survivor);
    this.focus.moveTo('repair', 'save');
  }
}
