import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Role } from '@proto/access/v1/access';
import { Catalog } from '../../core/catalog';
import { noEdit } from '../../core/news';
import { Session } from '../../core/session';
import { FileDrop } from '../../core/ui/files/file-drop';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { corpora } from '../clients';
import { liveAnnotation } from '../live-annotation';
import { figure } from '../wording';
import { ImportPanel } from './transfer/import-panel';
import { CorpusImporters } from './transfer/importer';
import { TallyBar } from './corpus/tally-bar';
import { TallyMarks } from './corpus/tally-marks';
import { onlyEditors } from './corpus/who-may';

@Component({
  selector: 'app-corpora-page',
  imports: [
    EmptyState,
    FailedState,
    FileDrop,
    ImportPanel,
    LoadingState,
    RouterLink,
    TallyBar,
    TallyMarks,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'page' },
  templateUrl: './corpora-page.html',
  styleUrl: '../table-card.css',
})
export class CorporaPage {
  private readonly session = inject(Session);
  protected readonly catalog = inject(Catalog);
  protected readonly importers = inject(CorpusImporters);
  protected readonly figure = figure;
  protected readonly annotates = computed(() => this.session.has(Role.ANNOTATOR));
  protected readonly imports = computed(() => this.importers.wordnets().length > 0);
  /** Why the user has no import. */
  protected readonly refusal = computed(() =>
    this.catalog.wordnets().length > 0
      ? onlyEditors(undefined, 'import a corpus')
      : 'Nothing can be imported until there is a wordnet.',
  );
  protected readonly list = liveAnnotation(
    () => ({ corpus: '' }),
    async (_all, signal) => (await corpora.listCorpora({}, { signal })).corpora,
    noEdit,
  );
}
