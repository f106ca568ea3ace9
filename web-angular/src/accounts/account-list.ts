import { ChangeDetectionStrategy, Component, inject, signal } from '@angular/core';
import { Role } from '@proto/access/v1/access';
import { type Account, AccountServiceDefinition } from '@proto/gateway/v1/account';
import { api } from '../core/api';
import { live } from '../core/live';
import { noEdit } from '../core/news';
import { Session } from '../core/session';
import { Confirm } from '../core/ui/confirm';
import { Toasts } from '../core/ui/toasts';
import { AccountDialog } from './account-dialog';
import { costOfDeleting } from './deleting';
import { roleLabel } from './roles';

@Component({
  selector: 'app-account-list',
  imports: [AccountDialog],
  changeDetection: ChangeDetectionStrategy.OnPush,
  host: { class: 'card stack' },
  template: `
    <div class="row">
      <h2 class="grow">People</h2>
      <button class="button primary" (click)="editing.set({})">New account</button>
    </div>
    @if (list.error(); as error) {
      <p class="notice danger" role="alert">{{ error.message }}</p>
    } @else if (list.value()?.accounts?.length === 0) {
      <p class="muted">
        There are no accounts, so anyone on this machine can use the workbench, and no other machine
        can. Create one to share it with a team.
      </p>
    } @else {
      <table class="table" aria-label="Accounts">
        <thead>
          <tr>
            <th>Name</th>
            <th>Role</th>
            <th>May edit</th>
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          @for (account of list.value()?.accounts; track account.name) {
            <tr>
              <td>
                <bdi>{{ account.name }}</bdi>
                @if (account.signature) {
                  &ngsp;<span class="muted"
                    >signs as <bdi>{{ account.signature }}</bdi></span
                  >
                }
              </td>
              <td>{{ roleLabel(account.role) }}</td>
              <td class="muted">{{ editable(account) }}</td>
              <td class="numeric">
                <button class="button quiet small" (click)="editing.set({ account })">
                  Change
                </button>
                <button class="button quiet small danger" (click)="delete(account)">Delete</button>
              </td>
            </tr>
          }
        </tbody>
      </table>
    }
    @if (editing(); as open) {
      <app-account-dialog
        class="contents"
        [account]="open.account"
        [formerSignatures]="list.value()?.formerSignatures ?? []"
        (closed)="editing.set(undefined); list.reload()"
      />
    }
  `,
})
export class AccountList {
  private readonly accounts = api(AccountServiceDefinition);
  private readonly session = inject(Session);
  private readonly confirm = inject(Confirm);
  private readonly toasts = inject(Toasts);
  protected readonly list = live(
    () => ({}),
    (request) => this.accounts.listAccounts(request),
    noEdit,
  );
  protected readonly editing = signal<{ account?: Account } | undefined>(undefined);
  protected readonly roleLabel = roleLabel;

  protected editable({ role, wordnets }: Account): string {
    return role === Role.ADMINISTRATOR ? 'every wordnet' : wordnets.join(', ');
  }

  protected async delete(account: Account): Promise<void> {
    const { name } = account;
    // Another administrator may have changed the list since it was shown.
    const now = await this.accounts
      .listAccounts({})
      .catch((error: unknown) => this.toasts.fail(error));
    if (!now) return;
    const message = costOfDeleting(account, now, name === this.session.account());
    const question = { heading: `Delete ${name}?`, message, action: 'Delete', danger: true };
    if (!(await this.confirm.ask(question))) return;
    await this.accounts.deleteAccount({ name }).catch((error: unknown) => this.toasts.fail(error));
    await this.session.refresh();
    this.list.reload();
  }
}
