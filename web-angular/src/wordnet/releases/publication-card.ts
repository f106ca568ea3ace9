import { ChangeDetectionStrategy, Component, computed, inject, input, signal } from '@angular/core';
import { Addresses } from '@libs/wordnet/addresses';
import { Role } from '@proto/access/v1/access';
import type { Wordnet } from '@proto/lexicon/v1/model';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import { api } from '../../core/api';
import { livePublication } from '../../core/publication';
import { Session } from '../../core/session';
import { Confirm } from '../../core/ui/confirm';
import { Toasts } from '../../core/ui/toasts';
import { PublishDialog } from './publish-dialog';

const LOOPBACK = /^https?:\/\/(localhost|127(\.\d+){3}|\[::1\])[:/]/;

/** Says whether the public has a wordnet, and lets an administrator change that. */
@Component({
  selector: 'app-publication-card',
  imports: [PublishDialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'contents' },
  template: `
    <section class="card row wrap" aria-label="Publication">
      <p class="grow">
        @if (own(); as own) {
          <span class="badge success">Published</span>
          {{ own.version ? 'Version ' + own.version : 'The wordnet as it stands' }} is open to
          everyone{{ local() ? ' on this machine' : ''
          }}{{ own.remarks ? ', with its remarks,' : '' }} at
          <a [href]="home().link">{{ home().shown }}</a>
          @if (local()) {
            <small class="muted"
              >For the public, the server needs accounts and an address that others can
              reach.</small
            >
          }
        } @else if (answer.value()) {
          <span class="muted">It is not published. An administrator can open it to everyone.</span>
        } @else {
          <span class="muted">{{ answer.error()?.message ?? 'Loading…' }}</span>
        }
      </p>
      @if (administers()) {
        @if (own()) {
          <button class="button" (click)="withdraw()">Withdraw</button>
        }
        <button
          class="button"
          [disabled]="!answer.value() || !versions()"
          (click)="choosing.set(true)"
        >
          {{ own() ? 'Change…' : 'Publish…' }}
        </button>
      }
    </section>
    @if (choosing()) {
      <app-publish-dialog
        [wordnet]="wordnet()"
        [versions]="versions() ?? []"
        [publication]="answer.value()?.publication"
        (published)="answer.reload()"
        (closed)="choosing.set(false)"
      />
    }
  `,
  styles: `
    .badge {
      margin-inline-end: 6px;
    }
    small {
      display: block;
      margin-top: 4px;
    }
    p {
      overflow-wrap: anywhere;
    }
  `,
})
export class PublicationCard {
  readonly wordnet = input.required<Wordnet>();
  /** Its releases, newest first, once they are known. */
  readonly versions = input<readonly string[]>();

  private readonly session = inject(Session);
  private readonly confirm = inject(Confirm);
  private readonly toasts = inject(Toasts);
  protected readonly administers = computed(() => this.session.has(Role.ADMINISTRATOR));
  protected readonly choosing = signal(false);
  protected readonly answer = livePublication();
  protected readonly own = computed(() => {
    const publication = this.answer.value()?.publication;
    return publication?.wordnet === this.wordnet().id ? publication : undefined;
  });
  protected readonly home = computed(() => {
    const link = new Addresses(this.wordnet().id).home;
    return { link, shown: (this.own()?.address || location.origin) + link };
  });
  /** A server without accounts answers only its own machine, whatever address it was given. */
  protected readonly local = computed(
    () => !this.session.accounts() || LOOPBACK.test(this.home().shown),
  );

  protected async withdraw(): Promise<void> {
    const { label } = this.wordnet();
    const message =
      'Its pages, addresses and downloads stop answering, until it is published again.';
    const question = { heading: `Withdraw ${label}?`, message, action: 'Withdraw', danger: true };
    if (!(await this.confirm.ask(question))) return;
    try {
      await api(PublicationServiceDefinition).withdraw({});
      this.toasts.show(`Withdrew ${label}.`);
    } catch (error) {
      this.toasts.fail(error);
    }
    this.answer.reload();
  }
}
