import { ChangeDetectionStrategy, Component, computed, inject, signal } from '@angular/core';
import { stageOf } from '@libs/platform/rpc/jobs/wording';
import { Role } from '@proto/access/v1/access';
import { BackupServiceDefinition } from '@proto/gateway/v1/backup';
import { api } from '../core/api';
import { saveDownload } from '../core/download';
import { Session } from '../core/session';
import { Toasts } from '../core/ui/toasts';
import { AccountList } from './account-list';
import { OwnAccount } from './own-account';
import { SignInForm } from './sign-in-form';
import { TokenList } from './token-list';

@Component({
  selector: 'app-accounts-page',
  imports: [AccountList, OwnAccount, SignInForm, TokenList],
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    @if (session.name()) {
      <div class="page">
        <h1>Accounts</h1>
        <app-own-account />
        @if (isAdministrator()) {
          <app-account-list />
        }
        @if (session.accounts()) {
          <app-token-list />
        }
        @if (isAdministrator()) {
          <section class="card row">
            <div class="grow">
              <h2>Backup</h2>
              <p class="muted">
                One file with the wordnets, their history, the corpora and the accounts.
                <code>hydra-wn restore</code> loads it.
              </p>
            </div>
            <button class="button" [disabled]="backingUp()" (click)="backUp()">
              {{ backingUp() || 'Download a backup' }}
            </button>
          </section>
        }
      </div>
    } @else {
      <app-sign-in-form />
    }
  `,
})
export class AccountsPage {
  private readonly toasts = inject(Toasts);
  protected readonly session = inject(Session);
  protected readonly isAdministrator = computed(() => this.session.has(Role.ADMINISTRATOR));
  /** What the button says while a backup is made. */
  protected readonly backingUp = signal('');

  protected async backUp(): Promise<void> {
    this.backingUp.set('Preparing…');
    try {
      const file = await api(BackupServiceDefinition).createBackup(
        {},
        { onProgress: (now) => this.backingUp.set(`${now?.ahead ? stageOf(now) : 'Preparing'}…`) },
      );
      await saveDownload(file);
    } catch (error) {
      this.toasts.fail(error);
    }
    this.backingUp.set('');
  }
}
