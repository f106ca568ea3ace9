import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  linkedSignal,
  signal,
} from '@angular/core';
import { RouterLink } from '@angular/router';
import { compareText, fold } from '@libs/wordnet/text';
import { mdiCheck } from '@mdi/js';
import { Role } from '@proto/access/v1/access';
import type { Document } from '@proto/annotation/v1/model';
import { Session } from '../../../core/session';
import { Confirm } from '../../../core/ui/confirm';
import { Icon } from '../../../core/ui/icon';
import { Pager } from '../../../core/ui/pager';
import { EmptyState } from '../../../core/ui/states';
import { type Tab, Tabs } from '../../../core/ui/tabs';
import { Toasts } from '../../../core/ui/toasts';
import { counted } from '../../../core/wording';
import { corpora } from '../../clients';
import { RowSelection } from '../../row-selection';
import { viewLink } from '../../view-link';
import { figure } from '../../wording';
import { removalQuestion } from '../corpus/losses';
import { nameOrCount, OpenCorpus } from '../corpus/open-corpus';
import { TallyBar } from '../corpus/tally-bar';
import { TallyMarks } from '../corpus/tally-marks';
import { onlyAnnotators, onlyEditors } from '../corpus/who-may';
import { ImportPanel } from '../transfer/import-panel';
import { CorpusImporters } from '../transfer/importer';
import { AssignDialog } from './assign-dialog';
import { RenameDialog } from './rename-dialog';

const PAGE_SIZE = 25;

interface Filter extends Tab {
  readonly passes: (document: Document, user: string) => boolean;
}

const FILTERS: readonly Filter[] = [
  { id: 'all', label: 'All', passes: () => true },
  {
    id: 'mine',
    label: 'Assigned to me',
    passes: ({ assignees }, user) => assignees.includes(user),
  },
  { id: 'unassigned', label: 'Unassigned', passes: ({ assignees }) => assignees.length === 0 },
  { id: 'unfinished', label: 'Unfinished', passes: (document) => !isFinished(document) },
];

/** Whether a document is finished: by all its assignees, or if it has none, by anyone. */
function isFinished({ assignees, finishedBy }: Document): boolean {
  return finishedBy.length > 0 && assignees.every((name) => finishedBy.includes(name));
}

/** The open corpus's documents: their progress, and who is to annotate them or has done so. */
@Component({
  selector: 'app-document-list',
  imports: [
    AssignDialog,
    EmptyState,
    Icon,
    ImportPanel,
    Pager,
    RenameDialog,
    RouterLink,
    Tabs,
    TallyBar,
    TallyMarks,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './document-list.html',
  styleUrls: ['../../figures.css', '../../table-card.css', './document-list.css'],
})
export class DocumentList {
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly confirm = inject(Confirm);
  private readonly importers = inject(CorpusImporters);
  protected readonly open = inject(OpenCorpus);
  protected readonly user = this.session.name;
  protected readonly filters = FILTERS;
  protected readonly pageSize = PAGE_SIZE;
  protected readonly checkIcon = mdiCheck;
  protected readonly counted = counted;
  protected readonly figure = figure;

  protected readonly filter = signal('all');
  protected readonly sought = signal('');
  protected readonly assigning = this.open.state<readonly Document[] | undefined>(undefined);
  protected readonly renaming = this.open.state<Document | undefined>(undefined);
  protected readonly removing = signal(false);
  protected readonly annotates = computed(() => this.session.has(Role.ANNOTATOR));
  /** Who may do what the user may not. */
  protected readonly refusals = computed(() => [
    ...(this.annotates() ? [] : [onlyAnnotators('annotate')]),
    onlyEditors(
      this.open.corpus()?.wordnet,
      'add, assign, rename or remove documents, or change the settings',
    ),
  ]);
  protected readonly finished = computed(() => this.open.documents().filter(isFinished).length);
  protected readonly importer = computed(() =>
    this.importers.addingTo(this.open.id(), this.open.corpus()?.wordnet ?? ''),
  );
  protected readonly matching = computed(() => {
    const { passes } = FILTERS.find(({ id }) => id === this.filter()) ?? FILTERS[0];
    const sought = fold(this.sought().trim());
    return this.open
      .documents()
      .filter((document) => passes(document, this.user()))
      .filter(({ name, assignees }) =>
        [name, ...assignees].some((each) => fold(each).includes(sought)),
      );
  });
  protected readonly turnedTo = linkedSignal({
    source: () => `${this.filter()} ${this.sought()}`,
    computation: () => 0,
  });
  protected readonly offset = computed(() =>
    this.turnedTo() < this.matching().length ? this.turnedTo() : 0,
  );
  protected readonly shown = computed(() =>
    this.matching().slice(this.offset(), this.offset() + PAGE_SIZE),
  );
  protected readonly selection = new RowSelection(this.matching, ({ id }) => id);

  constructor() {
    // A ticked document that someone else removes could not be unticked.
    effect(() => {
      const present = new Set(this.open.documents().map(({ id }) => id));
      if (this.selection.rows().some(({ id }) => !present.has(id))) this.selection.clear();
    });
  }

  protected linkTo({ corpus, id }: Document): ReturnType<typeof viewLink> {
    return viewLink(corpus, { documentId: id, mode: this.annotates() ? 'annotate' : 'gold' });
  }

  protected people({ assignees, finishedBy }: Document): { name: string; finished: boolean }[] {
    return [...new Set([...assignees, ...finishedBy])]
      .sort(compareText)
      .map((name) => ({ name, finished: finishedBy.includes(name) }));
  }

  protected async remove(): Promise<void> {
    const [corpus, documents] = [this.open.corpus(), this.selection.rows()];
    if (!corpus) return;
    const request = { corpus: corpus.id, documentIds: documents.map(({ id }) => id) };
    try {
      const cost = await corpora.removeDocuments({ ...request, dryRun: true });
      if (!(await this.confirm.ask(removalQuestion(corpus, documents, cost)))) return;
      this.removing.set(true);
      await corpora.removeDocuments({ ...request, maxJudgements: cost.judgements });
      this.toasts.show(`Removed ${nameOrCount(documents)}.`);
    } catch (error) {
      this.toasts.fail(error);
    }
    this.removing.set(false);
    this.open.answer.reload();
  }

  protected async finish({ id }: Document, box: HTMLInputElement): Promise<void> {
    const finished = box.checked;
    try {
      await corpora.finishDocument({ documentId: id, finished });
    } catch (error) {
      box.checked = !finished;
      this.toasts.fail(error);
    }
    this.open.answer.reload();
  }
}
