import { ChangeDetectionStrategy, Component, inject, input, output } from '@angular/core';
import { wordKey } from '@libs/wordnet/text';
import { WordnetServiceDefinition } from '@proto/query/v1/wordnet';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { noEdit } from '../../core/news';
import { AT } from '../../core/past';

const wordnets = api(WordnetServiceDefinition);

/** Offers `see` beside the senses of `saw`. It asks by itself, so that the search does not wait for it. */
@Component({
  selector: 'app-other-lemmas',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (!lemmas.loading() && lemmas.value()?.length) {
      <p class="notice accent">
        Also a form of
        @for (lemma of lemmas.value(); track lemma) {
          <button type="button" class="link" (click)="chosen.emit(lemma)">
            <bdi>{{ lemma }}</bdi></button
          >{{ $last ? '' : ', ' }}
        }
      </p>
    }
  `,
  styles: `
    p {
      margin: 6px;
    }
    .link {
      font-weight: 600;
      text-decoration: underline;
    }
  `,
})
export class OtherLemmas {
  readonly form = input.required<string>();
  readonly wordnet = input.required<string>();
  readonly chosen = output<string>();

  private readonly at = inject(AT);
  protected readonly lemmas = live(
    () => ({ forms: [this.form()], wordnet: this.wordnet(), at: this.at }),
    async (request, signal) => {
      const [{ lemmas }] = (await wordnets.lookup(request, { signal })).results;
      return lemmas.filter((lemma) => lemma !== wordKey(request.forms[0]));
    },
    noEdit,
  );
}
