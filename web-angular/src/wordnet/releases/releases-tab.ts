import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { type Params, Router, RouterLink } from '@angular/router';
import { mdiTagOutline } from '@mdi/js';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { ReleaseServiceDefinition } from '@proto/lexicon/v1/release';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { Session } from '../../core/session';
import { ExportDialog, type Exporter } from '../../core/ui/files/export-dialog';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { Toasts } from '../../core/ui/toasts';
import { onlyEditorsOf } from '../../core/who-may';
import { WordnetDialog } from '../../wordnets/wordnet-dialog';
import { WordnetFormats } from '../../wordnets/wordnet-formats';
import { OpenWordnet } from '../open-wordnet';
import { BEGINNING, Comparison, type ComparisonChoice } from './comparison';
import { PublicationCard } from './publication-card';
import { ReleaseDialog } from './release-dialog';

const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium' });

/** A wordnet's releases. The address holds what is being compared. */
@Component({
  selector: 'app-releases-tab',
  imports: [
    Comparison,
    EmptyState,
    ExportDialog,
    FailedState,
    LoadingState,
    PublicationCard,
    ReleaseDialog,
    RouterLink,
    WordnetDialog,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  templateUrl: './releases-tab.html',
  styles: `
    tbody th {
      font-size: var(--reading);
      font-weight: 500;
    }
    th,
    bdi {
      overflow-wrap: anywhere;
    }
    .numeric {
      white-space: nowrap;
    }
  `,
})
export class ReleasesTab {
  readonly from = input<string>();
  readonly to = input<string>();
  readonly offset = input<string>();

  private readonly router = inject(Router);
  private readonly session = inject(Session);
  private readonly toasts = inject(Toasts);
  protected readonly open = inject(OpenWordnet);
  protected readonly formats = inject(WordnetFormats);
  protected readonly icon = mdiTagOutline;
  protected readonly releasing = signal(false);
  /** The wordnet as it was when its dialog opened. */
  protected readonly editing = signal<Wordnet | undefined>(undefined);
  /** The version in the export dialog. */
  protected readonly exporting = signal('');

  protected readonly answer = live(
    () => ({ wordnet: this.open.id() }),
    (request, signal) => api(ReleaseServiceDefinition).listReleases(request, { signal }),
  );
  protected readonly versions = computed(() =>
    (this.answer.value()?.releases ?? []).map(({ version }) => version),
  );
  protected readonly rows = computed(() =>
    (this.answer.value()?.releases ?? []).map((release, at) => ({
      ...release,
      day: DAY.format(new Date(release.time ?? 0)),
      changes: { from: this.versions().at(at + 1) ?? BEGINNING, to: release.version },
    })),
  );
  protected readonly choice = computed((): ComparisonChoice | undefined => {
    const [from, to = ''] = [this.from(), this.to()];
    const offset = Math.max(0, parseInt(this.offset() ?? '') || 0);
    return from ? { from, to, offset } : undefined;
  });

  protected readonly exporter: Exporter = (field, options) =>
    api(TransferServiceDefinition).exportWordnet(
      { wordnet: this.open.id(), format: field('format'), at: this.exporting() },
      options,
    );

  protected choose({ from, to, offset }: ComparisonChoice): void {
    const queryParams: Params = { from, to: to || undefined, offset: offset || undefined };
    void this.router.navigate([], { queryParams });
  }

  protected edit(wordnet: Wordnet): void {
    if (this.may(wordnet, 'change its details')) this.editing.set(wordnet);
  }

  protected release(wordnet: Wordnet): void {
    this.releasing.set(this.may(wordnet, 'release it'));
  }

  private may({ id, label }: Wordnet, action: string): boolean {
    if (!this.session.canEdit(id)) this.toasts.fail(onlyEditorsOf(label, action));
    return this.session.canEdit(id);
  }
}
