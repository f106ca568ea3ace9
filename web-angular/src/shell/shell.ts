import {
  ChangeDetectionStrategy,
  Component,
  computed,
  effect,
  inject,
  signal,
} from '@angular/core';
import { isActive, Router, RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { mdiAccountCircleOutline, mdiKeyboardOutline } from '@mdi/js';
import { Role } from '@proto/access/v1/access';
import { announceNewRights } from '../accounts/rights-news';
import { SignInForm } from '../accounts/sign-in-form';
import { ServerEvents } from '../core/server-events';
import { Session } from '../core/session';
import { Shortcuts } from '../core/shortcuts';
import { ConfirmOutlet } from '../core/ui/confirm';
import { Icon } from '../core/ui/icon';
import { ToastOutlet } from '../core/ui/toasts';
import { waitingProposals } from '../review/waiting';
import { KeySheet } from './key-sheet';
import { NAVIGATION } from './routes';

@Component({
  selector: 'app-root',
  imports: [
    ConfirmOutlet,
    Icon,
    KeySheet,
    RouterLink,
    RouterLinkActive,
    RouterOutlet,
    SignInForm,
    ToastOutlet,
  ],
  changeDetection: ChangeDetectionStrategy.OnPush,
  templateUrl: './shell.html',
  styleUrl: './shell.css',
})
export class Shell {
  protected readonly session = inject(Session);
  protected readonly connection = inject(ServerEvents).connection;
  protected readonly keyboardIcon = mdiKeyboardOutline;
  protected readonly accountIcon = mdiAccountCircleOutline;
  /** A visitor of a public server may look around without a name. */
  protected readonly mustSignIn = computed(() => {
    const { state, name, accounts } = this.session;
    return state() === 'signed-out' || (state() === 'ready' && !name() && !accounts());
  });
  /** The API's description holds nothing of the store, so anyone may read it. */
  protected readonly isOpenPage = isActive('/api', inject(Router), {
    paths: 'exact',
    queryParams: 'ignored',
  });
  protected readonly showingKeys = signal(false);
  protected readonly navigation = computed(() => {
    const own = this.session.wordnets();
    // Someone with one wordnet wants its faults, not those of the one that it is translated from.
    const ownFaults = own.length === 1 ? { wordnet: own[0] } : undefined;
    return NAVIGATION.filter(({ role }) => this.session.has(role)).map((item) => ({
      ...item,
      queryParams: item.path === '/validation' ? ownFaults : undefined,
    }));
  });
  protected readonly anyQuery = {
    paths: 'subset',
    queryParams: 'ignored',
    matrixParams: 'ignored',
    fragment: 'ignored',
  } as const;
  protected readonly waiting = waitingProposals();
  /** Without accounts everyone edits, and only a program makes proposals. */
  protected readonly reviews = computed(
    () => this.waiting() > 0 || (this.session.accounts() && this.session.has(Role.ANNOTATOR)),
  );

  constructor() {
    announceNewRights();
    // The gateway ends the event stream of a session that is over.
    effect(() => {
      if (this.connection() === 'lost') void this.session.refresh();
    });
    inject(Shortcuts).register('Everywhere', [
      { keys: ['?'], does: 'List the keys', run: () => this.showingKeys.set(true) },
    ]);
  }
}
