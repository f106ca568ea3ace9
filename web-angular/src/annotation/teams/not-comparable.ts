import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { EmptyState } from '../../core/ui/states';
import { OpenCorpus } from '../corpora/corpus/open-corpus';

/** Says why the user cannot compare the open corpus's layers. */
@Component({
  selector: 'app-not-comparable',
  imports: [EmptyState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (corpus()?.independent) {
      <app-empty heading="The layers are private">
        <p>Only editors of the wordnet “{{ corpus()?.wordnet }}” may compare them.</p>
      </app-empty>
    } @else {
      <app-empty heading="This corpus has one shared layer">
        <p>To compare annotators, an editor makes it independent under Settings.</p>
      </app-empty>
    }
  `,
})
export class NotComparable {
  protected readonly corpus = inject(OpenCorpus).corpus;
}
