import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Role } from '@proto/access/v1/access';
import { Catalog } from '../../core/catalog';
import { Session } from '../../core/session';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { corpora } from '../clients';
import { liveAnnotation } from '../live-annotation';
import { figure } from '../wording';
import { ImportPanel } from './transfer/import-panel';
import { CorpusImporters } from './transfer/importer';
import { TallyBar } from './corpus/tally-bar';
import { TallyMarks } from './corpus/tally-marks';

@Component({
  selector: 'app-corpora-page',
  imports: [EmptyState, FailedState, ImportPanel, LoadingState, RouterLink, TallyBar, TallyMarks],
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
  protected readonly list = liveAnnotation(
    () => ({ corpus: '' }),
    async (_all, signal) => (await corpora.listCorpora({}, { signal })).corpora,
  );
}
