import { HydraError } from '@libs/platform/errors';
import { nameKey } from '@libs/platform/names';
import { ANONYMOUS, type Caller, requireRole } from '@libs/platform/rpc/caller';
import { bind, type Binding } from '@libs/platform/rpc/server';
import { Role } from '@proto/access/v1/access';
import { Account, AccountServiceDefinition, type Token } from '@proto/gateway/v1/account';
import { SessionServiceDefinition } from '@proto/gateway/v1/session';
import type { Accounts } from './accounts';
import type { Credentials } from './credentials';
import { type Doorkeeper, requireSignedIn } from './doorkeeper';

const MAX_LABEL_LENGTH = 200;

export function accountBindings(
  accounts: Accounts,
  credentials: Credentials,
  doorkeeper: Doorkeeper,
): Binding[] {
  async function tokensOf(caller: Caller): Promise<Token[]> {
    requireSignedIn(caller);
    const all = await credentials.tokens();
    return all.filter(
      ({ account }) => caller.role === Role.ADMINISTRATOR || account === caller.name,
    );
  }

  return [
    bind(SessionServiceDefinition, {
      getSession: async (_request, { caller }) => ({
        name: caller.name === ANONYMOUS ? '' : caller.name,
        role: caller.role,
        wordnets: [...caller.wordnets],
        accounts: await doorkeeper.needsAccount(),
      }),
    }),
    bind(AccountServiceDefinition, {
      listAccounts: async () => ({ accounts: await accounts.list() }),
      listAnnotators: async () => ({
        annotators: (await accounts.list())
          .filter(({ role }) => role >= Role.ANNOTATOR)
          .map(({ name }) => ({ name, signature: name })),
      }),
      createAccount: async ({ account = Account.create(), password }) => ({
        account: await accounts.create(account, password),
      }),
      updateAccount: async ({ account = Account.create(), password }) => ({
        account: await accounts.update(account, password),
      }),
      async deleteAccount({ name }) {
        await accounts.delete(name);
        return {};
      },
      async changePassword({ currentPassword, password }, { caller }) {
        requireSignedIn(caller);
        await accounts.changePassword(caller.name, currentPassword, password);
        return {};
      },
      createToken({ label, account }, { caller }) {
        requireSignedIn(caller);
        if (account && nameKey(account) !== nameKey(caller.name)) {
          requireRole(caller, Role.ADMINISTRATOR);
        }
        if (label.length > MAX_LABEL_LENGTH) {
          const message = `A token's label has at most ${MAX_LABEL_LENGTH} characters.`;
          throw new HydraError('invalid_argument', message);
        }
        return credentials.issue('token', account || caller.name, label);
      },
      listTokens: async (_request, { caller }) => ({ tokens: await tokensOf(caller) }),
      async revokeToken({ id }, { caller }) {
        const token = (await tokensOf(caller)).find((each) => each.id === id);
        if (!token) throw new HydraError('not_found', `There is no token with the id "${id}".`);
        await credentials.revoke(token);
        return {};
      },
    }),
  ];
}
