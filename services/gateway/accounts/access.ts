import type { Database } from '@libs/platform/database/database';
import type { Binding } from '@libs/platform/rpc/server';
import type { ServiceContext } from '@libs/platform/service';
import type { Settings } from '@libs/platform/settings';
import { PublicationServiceDefinition } from '@proto/lexicon/v1/publication';
import type { Router } from 'express';
import type { Tables } from '../storage/tables';
import { Accounts } from './accounts';
import { Credentials } from './credentials';
import { CurrentPublication } from './current-publication';
import { Doorkeeper } from './doorkeeper';
import { accountBindings } from './handlers';
import { PasswordDesk } from './password-desk';
import { signInRoutes } from './sign-in';
import { AccountStore } from './store';
import { RightsWatch } from './watch';
import { watchedBinding } from './watched-binding';
import { WordnetFollower } from './wordnet-follower';

/** The part of the gateway that knows who may do what. */
export interface Access {
  readonly accounts: Accounts;
  readonly doorkeeper: Doorkeeper;
  readonly publication: CurrentPublication;
  readonly watch: RightsWatch;
  readonly signIn: Router;
  /** The methods for accounts and sessions. */
  readonly bindings: readonly Binding[];
  /** Goes round every binding, outside any other wrapper. */
  readonly guard: (binding: Binding) => Binding;
  stop(): Promise<void>;
}

export function startAccess(
  context: ServiceContext,
  database: Database<Tables>,
  settings: Settings,
  folderToken?: string,
): Access {
  const store: AccountStore = new AccountStore(database, () => void watch.check());
  const passwords = new PasswordDesk();
  const accounts = new Accounts(store, passwords);
  const credentials = new Credentials(store);
  const publication = new CurrentPublication(context.connect(PublicationServiceDefinition));
  const doorkeeper = new Doorkeeper(settings, accounts, credentials, publication, folderToken);
  const watch = new RightsWatch(doorkeeper, () => store.version());
  const follower = new WordnetFollower(context, store);
  return {
    accounts,
    doorkeeper,
    publication,
    watch,
    signIn: signInRoutes(accounts, credentials, doorkeeper),
    bindings: accountBindings(accounts, credentials, doorkeeper),
    guard: (binding) => watchedBinding(watch, follower.around(binding)),
    stop() {
      passwords.close();
      return follower.stop();
    },
  };
}
