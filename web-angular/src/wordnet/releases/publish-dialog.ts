import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { type Publication, PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { api } from '../../core/api';
import { Attempt } from '../../core/attempt';
import { Dialog } from '../../core/ui/dialog';
import { Toasts } from '../../core/ui/toasts';

/** Chooses what of a wordnet the public gets. */
@Component({
  selector: 'app-publish-dialog',
  imports: [Dialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @let now = publication();
    @let own = now?.wordnet === wordnet().id ? now : undefined;
    <app-dialog [heading]="'Publish ' + wordnet().label" (closed)="closed.emit()">
      <form class="stack" (submit)="submit($event)">
        <label class="field">
          Visitors get
          <select name="version">
            @for (version of versions(); track version) {
              <option [value]="version" [selected]="version === own?.version">
                Version {{ version }}
              </option>
            }
            <option value="" [selected]="own?.version === ''">
              The wordnet as it stands, with each edit
            </option>
          </select>
          <small>
            They can also download its releases up to that one. They get no other wordnet, and no
            corpus, history or proposal.
          </small>
        </label>
        <label class="field">
          Public address of this server
          <input
            name="address"
            inputmode="url"
            autocomplete="off"
            [value]="now?.address || origin"
          />
          <small>The lasting addresses of words and synsets begin with it.</small>
        </label>
        <label class="row">
          <input type="checkbox" name="remarks" [checked]="own?.remarks" />
          Publish the editors’ remarks too
        </label>
        @if (now && !own) {
          <p class="notice warning">
            Only one wordnet is published at a time, so this withdraws {{ now.wordnet }}.
          </p>
        }
        @if (!wordnet().licence) {
          <p class="notice warning">
            It states no licence. Give it one under Details; a release keeps the one that it had.
          </p>
        }
        @if (attempt.failure()) {
          <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
        }
        <footer>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary">Publish</button>
        </footer>
      </form>
    </app-dialog>
  `,
})
export class PublishDialog {
  readonly wordnet = input.required<Wordnet>();
  /** Newest first. */
  readonly versions = input.required<readonly string[]>();
  /** What is published now, of any wordnet. */
  readonly publication = input<Publication>();
  readonly published = output();
  readonly closed = output();

  private readonly toasts = inject(Toasts);
  protected readonly attempt = new Attempt();
  protected readonly origin = location.origin;

  protected submit(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field, form) => {
      const { id: wordnet, label } = this.wordnet();
      await api(PublicationServiceDefinition).publish({
        ...{ wordnet, version: field('version'), address: field('address').trim() },
        remarks: form.has('remarks'),
      });
      this.toasts.show(`Published ${label}.`);
      this.published.emit();
      this.closed.emit();
    });
  }
}
