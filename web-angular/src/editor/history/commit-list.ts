import {
  ChangeDetectionStrategy,
  Component,
  computed,
  type ElementRef,
  inject,
  input,
  linkedSignal,
  model,
  signal,
  viewChild,
} from '@angular/core';
import { type Params, RouterLink } from '@angular/router';
import { mdiChevronDown, mdiChevronRight, mdiHistory } from '@mdi/js';
import { Role } from '@proto/access/v1/access';
import { type Commit, CommitKind } from '@proto/lexicon/v1/commit';
import { HistoryServiceDefinition } from '@proto/lexicon/v1/history';
import { api } from '../../core/api';
import { Catalog } from '../../core/catalog';
import { live } from '../../core/live';
import { Session } from '../../core/session';
import { Icon } from '../../core/ui/icon';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { Toasts } from '../../core/ui/toasts';
import { onlyAdministrators, onlyEditorsOf } from '../../core/who-may';
import { CommitChanges } from './commit-changes';
import { RevertDialog } from './revert-dialog';
import { stepTexts } from './step-wording';

const PAGE_SIZE = 25;

const history = api(HistoryServiceDefinition);
const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'full' });
const TIME = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short' });

export interface HistoryFilter {
  readonly synset?: number;
  readonly wordnet?: string;
  readonly author?: string;
}

/** The editor as it was after a commit, on a synset that the commit left, or else on its wordnets. */
function pastAddress({ revision, changes, wordnets }: Commit): Params {
  const synset = changes.find(({ after }) => after)?.id;
  return { at: `r${revision}`, synset, panes: wordnets.join(',') || undefined };
}

/** A page of commits under their days, newest first and kept current. */
@Component({
  selector: 'app-commit-list',
  imports: [CommitChanges, EmptyState, FailedState, Icon, LoadingState, RevertDialog, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './commit-list.html',
  styleUrl: './commit-list.css',
})
export class CommitList {
  readonly filter = input.required<HistoryFilter>();
  /** The page starts below this revision; 0 for the latest. */
  readonly before = model.required<number>();
  /** Whether commits show their changes without being asked. */
  readonly expanded = input(false);

  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  private readonly catalog = inject(Catalog);
  private readonly top = viewChild.required<ElementRef<HTMLElement>>('top');
  /** Where the newer pages that were passed start. */
  private newer: number[] = [];
  private readonly toggled = linkedSignal({
    source: this.expanded,
    computation: (): readonly number[] => [],
  });

  protected readonly icons = { mdiChevronDown, mdiChevronRight, mdiHistory };
  protected readonly reverting = signal<Commit | undefined>(undefined);
  protected readonly page = live(
    () => ({ ...this.filter(), before: this.before(), pageSize: PAGE_SIZE }),
    (request, signal) => history.getHistory(request, { signal }),
    ({ synsets }, _page, { synset }) => (synset ? synsets.has(synset) : synsets.size > 0) && 'now',
  );
  protected readonly filtered = computed(
    () => this.before() > 0 || Object.values(this.filter()).some(Boolean),
  );
  protected readonly rows = computed(() => {
    let lastDay = '';
    return this.page.value()?.commits.map((commit) => {
      const date = new Date(commit.time ?? 0);
      const day = DAY.format(date);
      const startsDay = day !== lastDay;
      lastDay = day;
      return {
        commit,
        steps: stepTexts(commit),
        day: startsDay ? day : '',
        time: TIME.format(date),
        open: this.expanded() !== this.toggled().includes(commit.revision),
        past: pastAddress(commit),
        refusal: this.refusalOf(commit),
      };
    });
  });

  protected toggle({ revision }: Commit): void {
    this.toggled.update((all) =>
      all.includes(revision) ? all.filter((each) => each !== revision) : [...all, revision],
    );
  }

  protected revert(commit: Commit, refusal: string | undefined): void {
    if (refusal) this.toasts.fail(refusal);
    else this.reverting.set(commit);
  }

  protected showOlder(): void {
    this.newer = this.before() ? [...this.newer, this.before()] : [];
    this.turnTo(this.page.value()?.commits.at(-1)?.revision ?? 0);
  }

  protected showNewer(): void {
    this.newer = this.newer.filter((start) => start > this.before());
    this.turnTo(this.newer.pop() ?? 0);
  }

  private turnTo(before: number): void {
    this.before.set(before);
    this.top().nativeElement.focus();
  }

  /** Who may revert it, where the user surely may not. Otherwise the service has the last word. */
  private refusalOf({ kind, wordnets, catalogChanges }: Commit): string | undefined {
    if (this.session.has(Role.ADMINISTRATOR)) return undefined;
    const settings = catalogChanges.every(({ before, after }) => before?.wordnet && after?.wordnet);
    if (
      kind === CommitKind.CATALOG &&
      catalogChanges.some((each) => (each.before ?? each.after)?.check)
    ) {
      return this.session.has(Role.EDITOR) ? undefined : onlyEditorsOf('a wordnet', 'revert this');
    }
    if (kind !== CommitKind.EDIT && !(kind === CommitKind.CATALOG && settings)) {
      return onlyAdministrators('revert this');
    }
    if (wordnets.some((id) => this.session.canEdit(id))) return undefined;
    const labels = wordnets.map((id) => this.catalog.wordnet(id)?.label ?? id);
    return onlyEditorsOf(labels.join(' and ') || 'a wordnet', 'revert this');
  }
}
