import { ChangeDetectionStrategy, Component, inject } from '@angular/core';
import { ViewServiceDefinition } from '@proto/query/v1/view';
import { api } from '../../../core/api';
import { live } from '../../../core/live';
import { FailedState, LoadingState } from '../../../core/ui/states';
import { texts } from '../../clients';
import { Saves } from '../../saving/saves';
import { dateAndTime } from '../../../core/wording';
import { Cursor } from '../cursor/cursor';
import { UnitVerdict } from '../deciding/unit-verdict';
import { OpenText } from '../layer/open-text';
import { ContextLine } from './context-line';
import { DialogForm } from './dialog-form';

const views = api(ViewServiceDefinition);

@Component({
  selector: 'app-history-dialog',
  imports: [ContextLine, DialogForm, FailedState, LoadingState, UnitVerdict],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <app-dialog-form heading="History of the unit" size="wide">
      <app-context-line />
      @if (history.value(); as history) {
        <ol class="plain-list">
          @for (entry of history.entries; track $index) {
            <li>
              <p class="small muted">
                <bdi>{{ entry.author }}</bdi>{{ entry.revision ? ', by an edit of the wordnet' : ''
                }}<br />
                {{ dateAndTime(entry.time) }}
              </p>
              <div>
                @for (unit of entry.after; track $index) {
                  <app-unit-verdict [unit]="unit" [synsets]="history.synsets" [withWords]="true" />
                } @empty {
                  <span class="muted">Not a unit</span>
                }
              </div>
            </li>
          } @empty {
            <li class="muted">Unchanged since the import.</li>
          }
        </ol>
      } @else if (history.error(); as error) {
        <app-failed [error]="error" (retry)="history.reload()" />
      } @else {
        <app-loading />
      }
    </app-dialog-form>
  `,
  styles: `
    li {
      display: grid;
      grid-template-columns: 190px minmax(0, 1fr);
      gap: 12px;
      padding: 8px 0;
      border-top: 1px solid var(--line);
    }
  `,
})
export class HistoryDialog {
  private readonly cursor = inject(Cursor);
  private readonly saves = inject(Saves);
  private readonly gold = inject(OpenText).gold;

  protected readonly dateAndTime = dateAndTime;
  protected readonly history = live(this.cursor.place, async (place, signal) => {
    await this.saves.settled();
    const request = { ...place, tokenIds: [...place.tokenIds], gold: this.gold };
    const { entries } = await texts.getUnitHistory(request, { signal });
    const ids = entries
      .flatMap(({ after }) => after.flatMap(({ judgement }) => judgement?.senses ?? []))
      .map(({ synsetId }) => synsetId);
    const { hits } = await views.getSummaries({ ids: [...new Set(ids)] }, { signal });
    const synsets = new Map(hits.flatMap(({ synset }) => (synset ? [[synset.id, synset]] : [])));
    return { entries, synsets };
  });
}
