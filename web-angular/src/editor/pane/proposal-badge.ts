import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import { RouterLink } from '@angular/router';
import { Role } from '@proto/access/v1/access';
import { ReviewServiceDefinition } from '@proto/lexicon/v1/review';
import { api } from '../../core/api';
import { live } from '../../core/live';
import { theProposals } from '../../core/news';
import { Session } from '../../core/session';
import { counted } from '../../core/wording';

/** Says that changes of a synset have been proposed, which its pane does not show yet. */
@Component({
  selector: 'app-proposal-badge',
  imports: [RouterLink],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    @if (waiting(); as waiting) {
      <a
        class="badge accent"
        routerLink="/review"
        [queryParams]="{ proposal: waiting.first.id }"
        [title]="waiting.first.author + ': ' + waiting.first.summary"
        >{{ waiting.label }}</a
      >
    }
  `,
  styles: `
    a {
      text-decoration: none;
    }
  `,
})
export class ProposalBadge {
  readonly synsetId = input(0);

  private readonly session = inject(Session);
  private readonly found = live(
    () =>
      (this.session.accounts() && this.session.has(Role.ANNOTATOR) && this.synsetId()) || undefined,
    (synset, signal) =>
      api(ReviewServiceDefinition).listProposals({ synset, pageSize: 1 }, { signal }),
    theProposals,
  );
  protected readonly waiting = computed(() => {
    const { proposals = [], total = 0 } = this.found.value() ?? {};
    const first = this.found.loading() ? undefined : proposals.at(0);
    return first && { first, label: counted(total, 'proposal') };
  });
}
