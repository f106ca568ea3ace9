import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { counted } from '../../core/wording';
import { OpenWordnet } from '../open-wordnet';

/** The wordnet in figures, each of which opens its synsets. */
@Component({
  selector: 'app-statistics-tab',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (open.wordnet(); as wordnet) {
      <a
        routerLink="/editor"
        [queryParams]="{ q: 'wordnet(' + wordnet.id + ')', mode: 'formula' }"
        >{{ counted(wordnet.synsetCount, 'synset') }}</a
      >
    }
  `,
})
export class StatisticsTab {
  protected readonly open = inject(OpenWordnet);
  protected readonly counted = counted;
}
