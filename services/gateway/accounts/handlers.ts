import { HydraError } from '@libs/platform/errors';
import { nameKey } from '@libs/text/people';
import { ANONYMOUS, type Caller, requireRole } from '@libs/platform/rpc/caller';
import { bind, type Binding, type Call } from '@libs/platform/rpc/server';
import { Role } from '@proto/access/v1/access';
import { Account, AccountServiceDefinition, type Token } from '@proto/gateway/v1/account';
import { SessionServiceDefinition } from '@proto/gateway/v1/session';
import type { Accounts } from './accounts';
import type { Credentials } from './credentials';
import { type Doorkeeper, requireSignedIn } from './doorkeeper';
import type { Asker } from './password-desk';

const MAX_LABEL_LENGTH = 200;

/** Whoever holds the data folder has no account, and means the one of their name. */
function ownAccount(caller: Caller): string {
  requireSignedIn(caller);
  return caller.account ?? caller.name;
}

function askerOf({ caller, signal }: Call): Asker {
  return { party: `person ${caller.name}`, signal };
}

export function accountBindings(
  accounts: Accounts,
  credentials: Credentials,
  doorkeeper: Doorkeeper,
): Binding[] {
  async function tokensOf(caller: Caller): Promise<Token[]> {
    const own = ownAccount(caller);
    const all = await credentials.tokens();
    return all.filter(({ account }) => caller.role === Role.ADMINISTRATOR || account === own);
  }

  return [
    bind(SessionServiceDefinition, {
      getSession: async (_request, { caller }) => ({
        name: nameKey(caller.name) === ANONYMOUS ? '' : caller.name,
        role: caller.role,
        wordnets: [...caller.wordnets],
        accounts: await doorkeeper.needsAccount(),
        account: caller.account === caller.name ? undefined : caller.account,
      }),
    }),
    bind(AccountServiceDefinition, {
      listAccounts: async () => ({
        accounts: await accounts.list(),
        formerSignatures: await accounts.formerSignatures(),
        reachable: doorkeeper.reachable,
      }),
      listAnnotators: async () => ({
        annotators: (await accounts.list())
          .filter(({ role }) => role >= Role.ANNOTATOR)
          .map(({ name, signature = name }) => ({ name, signature })),
      }),
      createAccount: async ({ account = Account.create(), password }, call) => ({
        account: await accounts.create(account, password, askerOf(call)),
      }),
      updateAccount: async ({ account = Account.create(), password }, call) => ({
        account: await accounts.update(account, password, askerOf(call)),
      }),
      async deleteAccount({ name }) {
        await accounts.delete(name);
        return {};
      },
      async changePassword({ currentPassword, password }, call) {
        const name = ownAccount(call.caller);
        await accounts.changePassword(name, currentPassword, password, askerOf(call));
        return {};
      },
      createToken({ label, account }, { caller }) {
        const own = ownAccount(caller);
        if (account && nameKey(account) !== nameKey(own)) {
          requireRole(caller, Role.ADMINISTRATOR);
        }
        if (label.length > MAX_LABEL_LENGTH) {
          const message = `A token's label has at most ${MAX_LABEL_LENGTH} characters.`;
          throw new HydraError('invalid_argument', message);
        }
        return credentials.issueToken(account || own, label);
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
