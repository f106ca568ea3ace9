import {
  ChangeDetectionStrategy,
  Component,
  effect,
  inject,
  resource,
  untracked,
} from '@angular/core';
import { Router } from '@angular/router';
import { Role } from '@proto/access/v1/access';
import { ReviewServiceDefinition } from '@proto/lexicon/v1/review';
import { api } from '../core/api';
import { Catalog } from '../core/catalog';
import { wordnetToTranslate } from '../core/own-wordnet';
import { Session } from '../core/session';
import { LoadingState } from '../core/ui/states';
import { waitingFor } from '../review/waiting';

/** Leads each person on to their own work. What cannot be found out leaves the editor. */
@Component({
  selector: 'app-start-page',
  imports: [LoadingState],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: '<app-loading />',
})
export class StartPage {
  private readonly session = inject(Session);
  private readonly catalog = inject(Catalog);
  private readonly waiting = resource({
    params: () => (this.session.accounts() ? waitingFor(this.session) : undefined),
    loader: ({ params, abortSignal }) =>
      api(ReviewServiceDefinition).listProposals(params, { signal: abortSignal }),
  });

  constructor() {
    const router = inject(Router);
    const leading = effect(() => {
      const address = this.destination();
      // A page that they have chosen meanwhile goes first.
      if (!address || router.currentNavigation()) return;
      leading.destroy();
      untracked(() => void router.navigateByUrl(address, { replaceUrl: true }));
    });
  }

  /** Undefined until it is known. */
  private destination(): string | undefined {
    const { session, catalog, waiting } = this;
    if (waiting.isLoading()) return undefined;
    if (waiting.hasValue() && waiting.value().total > 0)
      return session.proposes() ? '/review?show=returned' : '/review';
    if (session.accountRole() === Role.ANNOTATOR) return '/corpora';
    if (session.accountRole() !== Role.CONTRIBUTOR || catalog.error()) return '/editor';
    if (!catalog.loaded()) return undefined;
    const own = wordnetToTranslate(session.wordnets(), catalog.wordnets());
    return own ? `/wordnets/${encodeURIComponent(own.id)}/translate` : '/editor';
  }
}
