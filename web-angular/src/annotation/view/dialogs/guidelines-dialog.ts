import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { keyName } from '../../../core/key-name';
import { FailedState, LoadingState } from '../../../core/ui/states';
import { GuidelineText } from '../../corpora/guidelines/guideline-text';
import { OpenText } from '../layer/open-text';
import { DialogForm } from './dialog-form';
import { Dialogs } from './dialogs';

/** The corpus's guidelines and notes, to read. The key that opens it closes it too. */
@Component({
  selector: 'app-guidelines-dialog',
  imports: [DialogForm, FailedState, GuidelineText, LoadingState, RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { '(keydown)': 'closeByKey($event)' },
  template: `
    <app-dialog-form size="wide" [heading]="'Guidelines of ' + text.corpusId">
      <div
        class="stack reading"
        role="region"
        aria-label="Guidelines and notes"
        tabindex="0"
        data-autofocus
      >
        @if (guidelines.answer.value()) {
          @if (guidelines.general(); as general) {
            <app-guideline-text class="general" [guideline]="general" />
          } @else {
            <p class="muted">
              There are none yet. An editor of the wordnet “<bdi>{{ text.corpus()?.wordnet }}</bdi
              >” can write them on
              <a [routerLink]="['/corpora', text.corpusId, 'guidelines']">the corpus’s page</a>.
            </p>
          }
          <h3 class="eyebrow">Notes on lemmas</h3>
          @if (guidelines.notes().length > 0) {
            <dl>
              @for (note of guidelines.notes(); track note.lemma) {
                <dt>
                  <bdi>{{ note.lemma }}</bdi>
                </dt>
                <dd><app-guideline-text [guideline]="note" /></dd>
              }
            </dl>
          } @else {
            <p class="muted">
              There are none yet. On any unit, <kbd>K</kbd> writes one on its lemma.
            </p>
          }
        } @else if (guidelines.answer.error(); as error) {
          <app-failed [error]="error" (retry)="guidelines.answer.reload()" />
        } @else {
          <app-loading />
        }
      </div>
    </app-dialog-form>
  `,
  styles: `
    .reading {
      max-height: 68dvh;
      overflow: auto;
      outline: none;
    }
    .general {
      font-size: 14px;
    }
    h3 {
      padding-top: 12px;
      border-top: 1px solid var(--line);
    }
    dl {
      display: grid;
      grid-template-columns: fit-content(30%) minmax(0, 1fr);
      gap: 10px 24px;
    }
    dt {
      font-weight: 600;
    }
  `,
})
export class GuidelinesDialog {
  private readonly dialogs = inject(Dialogs);
  protected readonly text = inject(OpenText);
  protected readonly guidelines = this.text.guidelines;

  protected closeByKey(event: KeyboardEvent): void {
    if (keyName(event) !== 'B') return;
    event.preventDefault();
    if (!event.repeat) this.dialogs.close();
  }
}
