import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { EmptyState } from '../../core/ui/states';
import { OpenCorpus } from '../corpora/corpus/open-corpus';
import { onlyEditors } from '../corpora/corpus/who-may';

/** Says why the user cannot compare the open corpus's layers. */
@Component({
  selector: 'app-not-comparable',
  imports: [EmptyState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (corpus()?.independent) {
      <app-empty heading="The layers are private">
        <p>{{ onlyEditors(corpus()?.wordnet, 'compare them') }}</p>
      </app-empty>
    } @else {
      <app-empty heading="This corpus has one shared layer">
        <p>To compare annotators, an editor of its wordnet makes it independent under Settings.</p>
      </app-empty>
    }
  `,
})
export class NotComparable {
  protected readonly corpus = inject(OpenCorpus).corpus;
  protected readonly onlyEditors = onlyEditors;
}
