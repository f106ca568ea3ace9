import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
  untracked,
} from '@angular/core';
import { type Params, RouterLink } from '@angular/router';
import { sourceOf } from '@libs/wordnet/translation-source';
import { Role } from '@proto/access/v1/access';
import { CatalogServiceDefinition } from '@proto/lexicon/v1/catalog';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { TransferServiceDefinition } from '@proto/lexicon/v1/transfer';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { livePublication } from '../core/publication';
import { Session } from '../core/session';
import { ExportDialog, type Exporter } from '../core/ui/files/export-dialog';
import { EmptyState, FailedState, LoadingState } from '../core/ui/states';
import { Toasts } from '../core/ui/toasts';
import { onlyEditorsOf } from '../core/who-may';
import { SheetDialog } from '../sheets/sheet-dialog';
import { ImportPanel } from './import-panel';
import { MorphologyDialog } from './morphology-dialog';
import { counted, languageName } from '../core/wording';
import { WordnetConsent } from './wordnet-consent';
import { WordnetDialog } from './wordnet-dialog';
import { WordnetFormats } from './wordnet-formats';

@Component({
  selector: 'app-wordnets-page',
  imports: [
    EmptyState,
    ExportDialog,
    FailedState,
    ImportPanel,
    LoadingState,
    MorphologyDialog,
    RouterLink,
    SheetDialog,
    WordnetDialog,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'page' },
  templateUrl: './wordnets-page.html',
  styles: `
    tbody th {
      font-size: var(--reading);
      font-weight: 500;
    }
    th a:not(.badge) {
      color: inherit;
    }
    th a {
      text-decoration: none;
    }
    th a:hover {
      text-decoration: underline;
    }
    th .badge {
      margin-inline-start: 8px;
    }
    th code {
      margin-inline-start: 6px;
      font-weight: 400;
    }
    .name,
    .licence {
      overflow-wrap: anywhere;
    }
    .licence {
      max-width: 260px;
    }
    .morphology {
      margin-inline-start: -8px;
      color: var(--accent);
    }
    .numeric {
      font-variant-numeric: tabular-nums;
      white-space: nowrap;
    }
  `,
})
export class WordnetsPage {
  protected readonly catalog = inject(Catalog);
  protected readonly session = inject(Session);
  private readonly consent = inject(WordnetConsent);
  private readonly toasts = inject(Toasts);
  protected readonly administers = computed(() => this.session.has(Role.ADMINISTRATOR));
  protected readonly published = livePublication();
  protected readonly editing = signal<{ wordnet?: Wordnet } | undefined>(undefined);
  protected readonly exporting = signal<Wordnet | undefined>(undefined);
  /** The id of the wordnet whose morphologies are shown. */
  protected readonly morphologyOf = signal('');
  protected readonly sheetFor = signal('');
  protected readonly languageName = languageName;
  protected readonly formats = inject(WordnetFormats);
  protected readonly exporter: Exporter = (field, options) =>
    api(TransferServiceDefinition).exportWordnet(
      { wordnet: this.exporting()?.id, format: field('format') },
      options,
    );

  constructor() {
    // A dialog that outlived its wordnet would act on the next one to take that id.
    effect(() => {
      const id = this.morphologyOf() || this.editing()?.wordnet?.id;
      if (!id || !this.catalog.loaded() || this.catalog.wordnet(id)) return;
      this.morphologyOf.set('');
      this.editing.set(undefined);
      untracked(() => this.toasts.fail(`Someone has deleted the wordnet ${id}.`));
    });
  }

  protected everySynset({ id }: Wordnet): Params {
    return { q: `wordnet('${id}')`, mode: 'formula' };
  }

  protected translates(wordnet: Wordnet): boolean {
    const source = sourceOf(wordnet, this.catalog.wordnets());
    return this.session.canChange(wordnet.id) && !!source?.synsetCount;
  }

  protected morphologyLabel({ id, morphologies }: Wordnet): string {
    if (morphologies.length > 0) return counted(morphologies.length, 'file');
    return this.session.canEdit(id) ? 'Add…' : 'None';
  }

  protected edit(wordnet: Wordnet): void {
    if (this.session.canEdit(wordnet.id)) this.editing.set({ wordnet });
    else this.toasts.fail(onlyEditorsOf(wordnet.label, 'change its details'));
  }

  protected async delete({ id, label }: Wordnet): Promise<void> {
    try {
      if (!(await this.consent.toDelete(id))) return;
      await api(CatalogServiceDefinition).deleteWordnet({ id });
      this.toasts.show(`Deleted ${label}.`);
    } catch (error) {
      this.toasts.fail(error);
    }
    this.catalog.reload();
  }
}
