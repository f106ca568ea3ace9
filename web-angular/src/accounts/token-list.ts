import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { AccountServiceDefinition, type Token } from '@proto/gateway/v1/account';
import { api } from '../core/api';
import { live } from '../core/live';
import { noEdit } from '../core/news';
import { Confirm } from '../core/ui/confirm';
import { Toasts } from '../core/ui/toasts';
import { Attempt } from '../core/attempt';

@Component({
  selector: 'app-token-list',
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    <h2>Tokens for programs</h2>
    <p class="muted">
      A program that sends <code>authorization: Bearer TOKEN</code> acts as you, until you revoke
      the token.
    </p>
    <form class="row" (submit)="create($event)">
      <input
        name="label"
        size="40"
        aria-label="What the token is for"
        placeholder="What it is for"
        required
        maxlength="200"
      />
      <button class="button">Create token</button>
    </form>
    @if (attempt.failure() || list.error()?.message; as failure) {
      <p class="notice danger" role="alert">{{ failure }}</p>
    }
    @if (secret()) {
      <p class="notice" role="status">
        Copy it now; it cannot be shown again: <code>{{ secret() }}</code>
      </p>
    }
    @if (list.value()?.tokens?.length) {
      <table class="table" aria-label="Tokens">
        <thead>
          <tr>
            <th>For</th>
            <th>Account</th>
            <th>Created</th>
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          @for (token of list.value()?.tokens; track token.id) {
            <tr>
              <td>
                <bdi>{{ token.label || token.id }}</bdi>
              </td>
              <td>
                <bdi>{{ token.account }}</bdi>
              </td>
              <td class="muted">{{ token.created?.slice(0, 10) }}</td>
              <td class="numeric">
                <button class="button quiet small danger" (click)="revoke(token)">Revoke</button>
              </td>
            </tr>
          }
        </tbody>
      </table>
    }
  `,
  styles: `
    .notice code {
      user-select: all;
    }
  `,
})
export class TokenList {
  private readonly accounts = api(AccountServiceDefinition);
  private readonly confirm = inject(Confirm);
  private readonly toasts = inject(Toasts);
  protected readonly list = live(
    () => ({}),
    (request) => this.accounts.listTokens(request),
    noEdit,
  );
  protected readonly attempt = new Attempt();
  protected readonly secret = signal('');

  protected create(event: Event): Promise<void> {
    return this.attempt.submit(event, async (field) => {
      this.secret.set((await this.accounts.createToken({ label: field('label') })).secret);
      (event.target as HTMLFormElement).reset();
      this.list.reload();
    });
  }

  protected async revoke({ id }: Token): Promise<void> {
    const message = 'The program that uses it is locked out at once.';
    const question = { heading: 'Revoke this token?', message, action: 'Revoke', danger: true };
    if (!(await this.confirm.ask(question))) return;
    await this.accounts.revokeToken({ id }).catch((error: unknown) => this.toasts.fail(error));
    this.secret.set('');
    this.list.reload();
  }
}
