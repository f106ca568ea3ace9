import { advanceCounter } from '@libs/platform/database/counters';
import type { Database } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import { nameKey } from '@libs/platform/names';
import { Role } from '@proto/access/v1/access';
import type { Account } from '@proto/gateway/v1/account';
import type { Kysely, Transaction } from 'kysely';
import type { AccountRow, Tables } from '../storage/tables';
import { checkName } from './names';
import { hashPassword, verifyPassword } from './passwords';

export function accountOf(row: Pick<AccountRow, 'name' | 'role' | 'wordnets'>): Account {
  return { name: row.name, role: row.role, wordnets: JSON.parse(row.wordnets) as string[] };
}

function rightsOf({ role, wordnets }: Account): Pick<AccountRow, 'role' | 'wordnets'> {
  if (!(role >= Role.READER && role <= Role.ADMINISTRATOR)) {
    const message = 'The role must be reader, annotator, editor or administrator.';
    throw new HydraError('invalid_argument', message);
  }
  return { role, wordnets: JSON.stringify(role === Role.EDITOR ? [...new Set(wordnets)] : []) };
}

function findRow(db: Kysely<Tables>, name: string): Promise<AccountRow | undefined> {
  return db
    .selectFrom('accounts')
    .selectAll()
    .where('name_key', '=', nameKey(name))
    .executeTakeFirst();
}

export async function requireAccount(db: Kysely<Tables>, name: string): Promise<AccountRow> {
  const row = await findRow(db, name);
  if (!row) throw new HydraError('not_found', `There is no account named "${name}".`);
  return row;
}

/** The people who may sign in. While there are any, one of them is an administrator. */
export class Accounts {
  constructor(private readonly database: Database<Tables>) {}

  async exist(): Promise<boolean> {
    const query = this.database.read.selectFrom('accounts').select('name_key').limit(1);
    return (await query.executeTakeFirst()) !== undefined;
  }

  async list(): Promise<Account[]> {
    const query = this.database.read.selectFrom('accounts').selectAll().orderBy('name_key');
    return (await query.execute()).map(accountOf);
  }

  /** The account, if the password is its own. */
  async verify(name: string, password: string): Promise<Account | undefined> {
    const row = await findRow(this.database.read, name);
    return (await verifyPassword(password, row?.password_hash)) && row ? accountOf(row) : undefined;
  }

  async create(account: Account, password: string): Promise<Account> {
    const name = checkName(account.name);
    const row = { name_key: nameKey(name), name, ...rightsOf(account) };
    const hash = await hashPassword(password);
    await this.change(async (tx) => {
      if (await findRow(tx, name)) {
        throw new HydraError('already_exists', `There is already an account named "${name}".`);
      }
      await tx
        .insertInto('accounts')
        .values({ ...row, password_hash: hash })
        .execute();
    });
    return accountOf(row);
  }

  /** An empty password keeps the old one. */
  async update(account: Account, password: string): Promise<Account> {
    const rights = rightsOf(account);
    const hash = password ? await hashPassword(password) : undefined;
    return this.change(async (tx) => {
      const row = await requireAccount(tx, account.name);
      await tx.updateTable('accounts').set(rights).where('name_key', '=', row.name_key).execute();
      if (hash) await setPassword(tx, row.name_key, hash);
      return accountOf({ ...row, ...rights });
    });
  }

  async changePassword(name: string, current: string, password: string): Promise<void> {
    if (!(await this.verify(name, current))) {
      throw new HydraError('invalid_argument', 'The current password is wrong.');
    }
    const hash = await hashPassword(password);
    await this.change((tx) => setPassword(tx, nameKey(name), hash));
  }

  async delete(name: string): Promise<void> {
    await this.change(async (tx) => {
      const { name_key } = await requireAccount(tx, name);
      await tx.deleteFrom('credentials').where('name_key', '=', name_key).execute();
      await tx.deleteFrom('accounts').where('name_key', '=', name_key).execute();
    });
  }

  private change<Result>(work: (tx: Transaction<Tables>) => Promise<Result>): Promise<Result> {
    return this.database.write(async (tx) => {
      await advanceCounter(tx, 'accounts');
      const result = await work(tx);
      const accounts = await tx.selectFrom('accounts').selectAll().execute();
      const roles = accounts.map((row) => accountOf(row).role);
      if (roles.length > 0 && !roles.includes(Role.ADMINISTRATOR)) {
        const message = "One account must be an administrator's, or nobody could manage them.";
        throw new HydraError('failed_precondition', message);
      }
      return result;
    });
  }
}

async function setPassword(tx: Transaction<Tables>, key: string, hash: string): Promise<void> {
  await tx
    .updateTable('accounts')
    .set({ password_hash: hash })
    .where('name_key', '=', key)
    .execute();
  await tx
    .deleteFrom('credentials')
    .where('name_key', '=', key)
    .where('kind', '=', 'session')
    .execute();
}
