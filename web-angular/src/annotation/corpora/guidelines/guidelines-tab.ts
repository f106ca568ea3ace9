import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Role } from '@proto/access/v1/access';
import { Session } from '../../../core/session';
import { readStored, writeStored } from '../../../core/stored';
import { Dialog } from '../../../core/ui/dialog';
import { FailedState, LoadingState } from '../../../core/ui/states';
import { viewLink } from '../../view-link';
import { type GuidelineDraft, GuidelineForm } from './guideline-form';
import { GuidelineText } from './guideline-text';
import { Guidelines } from './guidelines';
import { OpenCorpus } from '../corpus/open-corpus';
import { onlyAnnotators, onlyEditors } from '../corpus/who-may';

/** The open corpus's guidelines and its notes on lemmas. */
@Component({
  selector: 'app-guidelines-tab',
  imports: [Dialog, FailedState, GuidelineForm, GuidelineText, LoadingState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './guidelines-tab.html',
  styleUrl: '../../table-card.css',
  styles: `
    .general {
      font-size: 14px;
    }
    .table :is(th, td) {
      vertical-align: baseline;
    }
    .table th {
      width: 18%;
    }
    .table .numeric {
      width: 0;
    }
    .none {
      padding: 0 12px 12px;
    }
    .flush > * :is(th, td),
    .tools,
    .none {
      padding-inline: 16px;
    }
  `,
})
export class GuidelinesTab {
  private readonly session = inject(Session);
  protected readonly open = inject(OpenCorpus);
  protected readonly guidelines = new Guidelines(this.open.id);
  protected readonly annotates = computed(() => this.session.has(Role.ANNOTATOR));

  protected readonly whoWritesGuidelines = computed(() =>
    onlyEditors(this.open.corpus()?.wordnet, 'write the guidelines'),
  );
  protected readonly whoWritesNotes = onlyAnnotators('write notes');

  private readonly draftKey = computed(() => `guidelines/${this.session.name()}/${this.open.id()}`);
  /** Guidelines take long to write, so what is typed outlasts leaving the page. */
  protected readonly draft = linkedSignal(() =>
    readStored<GuidelineDraft | undefined>(this.draftKey(), undefined, 'sessionStorage'),
  );
  protected readonly editing = linkedSignal({
    source: this.draftKey,
    computation: () => false,
  });
  /** The lemma whose note is being changed. */
  protected readonly noting = linkedSignal({ source: this.open.id, computation: () => '' });

  protected keep(draft: GuidelineDraft | undefined): void {
    writeStored(this.draftKey(), draft, 'sessionStorage');
    this.draft.set(draft);
    this.editing.set(draft !== undefined);
  }

  protected linkTo(lemma: string): ReturnType<typeof viewLink> {
    return viewLink(this.open.id(), { lemma, mode: this.annotates() ? 'annotate' : 'gold' });
  }
}
