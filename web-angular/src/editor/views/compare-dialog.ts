import {
  ChangeDetectionStrategy,
  Component,
  forwardRef,
  inject,
  input,
  output,
  signal,
} from '@angular/core';
import { MEASURES, shownMeasure } from '@libs/wordnet/measures';
import type { Synset } from '@proto/lexicon/v1/model';
import { WordnetServiceDefinition } from '@proto/query/v1/wordnet';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { itsWordnet } from '../../core/news';
import { AT } from '../../core/past';
import { Dialog } from '../../core/ui/dialog';
import { EmptyState, FailedState, LoadingState } from '../../core/ui/states';
import { SynsetLabel } from '../../core/ui/synset-label';
import { PaneNavigation, type Place } from '../places/place';
import { NO_QUERY, type Query } from '../search/query';
import { SearchPanel } from '../search/search-panel';
import { PathDrawing } from './path-drawing';

const wordnets = api(WordnetServiceDefinition);

/** Compares a synset with whichever result of a search is chosen. */
@Component({
  selector: 'app-compare-dialog',
  imports: [Dialog, EmptyState, FailedState, LoadingState, PathDrawing, SearchPanel, SynsetLabel],
  providers: [{ provide: PaneNavigation, useExisting: forwardRef(() => CompareDialog) }],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './compare-dialog.html',
  styleUrl: './compare-dialog.css',
})
export class CompareDialog implements PaneNavigation {
  readonly synset = input.required<Synset>();
  readonly closed = output();

  private readonly pane = inject(PaneNavigation, { skipSelf: true });
  private readonly at = inject(AT);
  protected readonly measures = MEASURES;
  protected readonly shown = shownMeasure;
  protected readonly query = signal<Query>(NO_QUERY);
  /** The id of the chosen result. */
  protected readonly other = signal(0);
  protected readonly answer = live(
    () => (this.other() ? { a: [`${this.synset().id}`], b: [`${this.other()}`] } : undefined),
    async (pair, signal) => {
      const request = { ...pair, describe: true, at: this.at };
      const { results, summaries } = await wordnets.compare(request, { signal });
      return { ...results[0], synsets: results[0].shortestPath.map((name) => summaries[name]) };
    },
    itsWordnet,
  );

  go(place: Place): void {
    this.closed.emit();
    this.pane.go(place);
  }
}
