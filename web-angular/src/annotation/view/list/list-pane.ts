import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { RouterLink } from '@angular/router';
import { EmptyState, FailedState, LoadingState } from '../../../core/ui/states';
import { CAUSES } from '../../labels';
import { dateAndTime } from '../../../core/wording';
import { Cursor } from '../cursor/cursor';
import { Keys } from '../keys/keys';
import { OpenText } from '../layer/open-text';
import { Choices } from '../offers/choices';
import { Offers } from '../offers/offers';
import { LemmaNote } from './lemma-note';
import { SenseList } from './sense-list';
import { UnitHeading } from './unit-heading';

/** The current unit, the senses that it may have, and what has been said of it. */
@Component({
  selector: 'app-list-pane',
  imports: [EmptyState, FailedState, LemmaNote, LoadingState, RouterLink, SenseList, UnitHeading],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { role: 'region', 'aria-label': 'List' },
  template: `
    <app-unit-heading />
    @if (causes(); as causes) {
      <p class="notice danger">
        {{ causes }}
        @if (judgement()?.proposed?.remark; as remark) {
          The editor says: “<bdi>{{ remark }}</bdi
          >”
        }
        @if (former(); as synset) {
          In <bdi>{{ synset.wordnet }}</bdi> it was “<bdi>{{ synset.definition }}</bdi
          >”.
        }
        Choose a sense to clear the mark.
      </p>
    }
    @if (choices.rows().length > 0) {
      <app-sense-list class="rest" />
    } @else if (offers.current()) {
      <div class="rest">
        <app-empty heading="The wordnet has no sense for this">
          <p>
            Search for one, add the word to the wordnet, correct its lemma, or say why it has none.
          </p>
        </app-empty>
      </div>
    } @else if (offers.error(); as error) {
      <div class="rest">
        <app-failed
          heading="The senses could not be loaded"
          [error]="error"
          (retry)="offers.refresh()"
        />
      </div>
    } @else {
      <div class="rest">
        @if (cursor.place()) {
          <app-loading />
        }
      </div>
    }
    @if (judgement(); as judgement) {
      <div class="remarks">
        @if (judgement.comment) {
          <p class="notice warning prose" dir="auto" tabindex="0">{{ judgement.comment }}</p>
        }
        @if (judgement.proposed; as proposed) {
          <a class="small" routerLink="/review" [queryParams]="{ proposal: proposed.proposal }">
            {{ choices.awaited() ? 'Waits' : 'Waited' }} for proposal {{ proposed.proposal }}:
            <bdi>{{ proposed.word }}</bdi>
          </a>
        }
        <button class="link small" title="History (H)" (click)="keys.press('H')">
          @if (judgement.time && !judgement.author) {
            From the imported file
          } @else if (judgement.time) {
            {{ judgement.automatic ? 'Filled in for' : 'By' }} <bdi>{{ judgement.author }}</bdi>,
            {{ dateAndTime(judgement.time) }}
          } @else {
            History
          }
        </button>
      </div>
    }
    <app-lemma-note />
  `,
  styles: `
    :host {
      display: flex;
      flex-direction: column;
      min-height: 0;
      background: var(--surface);
    }
    :host > .notice {
      border-radius: 0;
    }
    .rest {
      flex: 1;
      min-height: 0;
    }
    .remarks {
      display: grid;
      gap: 4px;
      padding: 6px 14px;
      border-top: 1px solid var(--line);
    }
    .remarks .notice {
      max-height: 6lh;
      overflow: auto;
    }
    .remarks .link {
      color: var(--muted);
    }
  `,
})
export class ListPane {
  protected readonly cursor = inject(Cursor);
  protected readonly offers = inject(Offers);
  protected readonly choices = inject(Choices);
  protected readonly keys = inject(Keys);
  protected readonly dateAndTime = dateAndTime;
  protected readonly judgement = computed(() => this.cursor.unit()?.judgement);
  private readonly text = inject(OpenText);
  /** What a marked sense was before the corpus was moved. */
  protected readonly former = computed(() =>
    this.judgement()
      ?.reviews.map(({ synsetId }) => this.offers.current()?.synsets.get(synsetId))
      .find((synset) => synset?.definition && synset.wordnet !== this.text.corpus()?.wordnet),
  );
  protected readonly causes = computed(() =>
    [...new Set(this.judgement()?.reviews.map(({ cause }) => CAUSES[cause]))].join(' '),
  );
}
