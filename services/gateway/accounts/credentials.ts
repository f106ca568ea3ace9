import { createHash, randomBytes } from 'node:crypto';
import type { Account, Token } from '@proto/gateway/v1/account';
import type { Transaction } from 'kysely';
import type { AccountRow, CredentialRow, Tables } from '../storage/tables';
import { accountOf, requireAccount, selectAccounts } from './rows';
import type { AccountStore } from './store';

export const SESSION_MS = 30 * 24 * 60 * 60 * 1000;
const ID_LENGTH = 12;

/** Secrets are long and random, so a fast hash is enough. */
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

function tokenOf(row: CredentialRow, account: string): Token {
  const created = new Date(row.created).toISOString();
  return { id: row.secret_hash.slice(0, ID_LENGTH), account, label: row.label, created };
}

export async function issueCredential(
  tx: Transaction<Tables>,
  kind: CredentialRow['kind'],
  account: AccountRow,
  label = '',
): Promise<{ token: Token; secret: string }> {
  const secret = `hydra_${randomBytes(32).toString('base64url')}`;
  const created = Date.now();
  const row = { secret_hash: hashOf(secret), kind, name_key: account.name_key, label, created };
  await tx.insertInto('credentials').values(row).execute();
  await tx
    .deleteFrom('credentials')
    .where('kind', '=', 'session')
    .where('created', '<', created - SESSION_MS)
    .execute();
  return { token: tokenOf(row, account.name), secret };
}

/** Browsers' sessions, which expire, and programs' tokens, which last until they are revoked. */
export class Credentials {
  constructor(private readonly store: AccountStore) {}

  issueToken(name: string, label: string): Promise<{ token: Token; secret: string }> {
    return this.store.change(async (tx) =>
      issueCredential(tx, 'token', await requireAccount(tx, name), label),
    );
  }

  async holder(kind: CredentialRow['kind'], secret: string): Promise<Account | undefined> {
    const row = await selectAccounts(this.store.read)
      .innerJoin('credentials', 'credentials.name_key', 'accounts.name_key')
      .where('secret_hash', '=', hashOf(secret))
      .where('kind', '=', kind)
      .where('created', '>', kind === 'session' ? Date.now() - SESSION_MS : 0)
      .executeTakeFirst();
    return row && accountOf(row);
  }

  async tokens(): Promise<Token[]> {
    const rows = await this.store.read
      .selectFrom('credentials')
      .innerJoin('accounts', 'accounts.name_key', 'credentials.name_key')
      .selectAll('credentials')
      .select('name')
      .where('kind', '=', 'token')
      .orderBy('created')
      .execute();
    return rows.map((row) => tokenOf(row, row.name));
  }

  async revoke(token: Token): Promise<void> {
    await this.store.change((tx) =>
      tx.deleteFrom('credentials').where('secret_hash', 'like', `${token.id}%`).execute(),
    );
  }

  async endSession(secret: string): Promise<void> {
    // Anyone may ask for this, and each change makes every running call be checked.
    if (!(await this.holder('session', secret))) return;
    await this.store.change((tx) =>
      tx.deleteFrom('credentials').where('secret_hash', '=', hashOf(secret)).execute(),
    );
  }
}
