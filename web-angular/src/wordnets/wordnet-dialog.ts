import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { TEXT_SETTINGS } from '@libs/wordnet/metadata';
import { CatalogServiceDefinition, type UpdateWordnetRequest } from '@proto/lexicon/v1/catalog';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { Attempt } from '../core/attempt';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { Dialog } from '../core/ui/dialog';
import { languageTag } from './language-tag';
import { RelationChoice, relationsIn } from './relation-choice';

/** A field that was not touched is not sent, so that it cannot undo another person's change. */
function changesTo(
  wordnet: Wordnet,
  field: (name: string) => string,
  names: string[],
): Partial<UpdateWordnetRequest> {
  const request: Partial<UpdateWordnetRequest> = { id: wordnet.id };
  for (const setting of TEXT_SETTINGS) {
    const value = field(setting).trim();
    if (value !== wordnet[setting]) request[setting] = value;
  }
  if (names.join() !== wordnet.allowedRelations.join()) request.allowedRelations = { names };
  return request;
}

/** Creates an empty wordnet, or changes the details of the one that it is given. */
@Component({
  selector: 'app-wordnet-dialog',
  imports: [Dialog, RelationChoice],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @let given = wordnet();
    <app-dialog [heading]="given ? 'Edit ' + given.id : 'New wordnet'" (closed)="closed.emit()">
      <form class="stack" (submit)="submit($event)">
        @if (!given) {
          <label class="field">
            Id
            <input name="id" required autocomplete="off" />
            <small>A short name for formulas and commands, such as bg. It cannot be changed.</small>
          </label>
          <label class="field">
            Language
            <input name="language" required autocomplete="off" />
            <small>Its name, or a BCP 47 tag such as bg or pt-BR. It cannot be changed.</small>
          </label>
        }
        <label class="field">
          Label
          <input
            name="label"
            dir="auto"
            autocomplete="off"
            [required]="!!given"
            [value]="given?.label ?? ''"
          />
          <small>The name that people see, also when it is published.</small>
        </label>
        <label class="field">
          Licence
          <input name="licence" dir="auto" autocomplete="off" [value]="given?.licence ?? ''" />
          <small>A name or an address. Exports carry it.</small>
        </label>
        @if (given) {
          <label class="field">
            Version
            <input name="version" autocomplete="off" [value]="given.version" />
            <small>What an export of the wordnet as it is now says. Each release sets it.</small>
          </label>
          <label class="field">
            Email
            <input name="email" inputmode="email" autocomplete="off" [value]="given.email" />
          </label>
          <label class="field">
            Web address
            <input name="url" inputmode="url" autocomplete="off" [value]="given.url" />
          </label>
          <label class="field">
            Citation
            <textarea name="citation" dir="auto" rows="3" [value]="given.citation"></textarea>
          </label>
          <app-relation-choice [allowed]="given.allowedRelations" />
        }
        @if (attempt.failure()) {
          <p class="notice danger" role="alert">{{ attempt.failure() }}</p>
        }
        <footer>
          <button type="button" class="button" (click)="closed.emit()">Cancel</button>
          <button class="button primary">{{ given ? 'Save' : 'Create' }}</button>
        </footer>
      </form>
    </app-dialog>
  `,
})
export class WordnetDialog {
  readonly wordnet = input<Wordnet>();
  readonly closed = output();
  protected readonly attempt = new Attempt();
  private readonly catalog = inject(Catalog);

  protected submit(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field, form) => {
      const service = api(CatalogServiceDefinition);
      const [id, language, label, licence] = ['id', 'language', 'label', 'licence'].map((name) =>
        field(name).trim(),
      );
      const given = this.wordnet();
      await (given
        ? service.updateWordnet(changesTo(given, field, relationsIn(form)))
        : service.createWordnet({ id, language: languageTag(language), label, licence }));
      this.catalog.reload();
      this.closed.emit();
    });
  }
}
