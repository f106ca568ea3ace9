import { advanceCounter, readCounter } from '@libs/platform/database/counters';
import type { Database } from '@libs/platform/database/database';
import type { Kysely, Transaction } from 'kysely';
import type { Tables } from '../storage/tables';

const COUNTER = 'accounts';

/** The gateway's tables. Every change is counted, so that any gateway can tell that there was one. */
export class AccountStore {
  constructor(
    private readonly database: Database<Tables>,
    private readonly onChange: () => void,
  ) {}

  get read(): Kysely<Tables> {
    return this.database.read;
  }

  version(): Promise<number> {
    return readCounter(this.read, COUNTER);
  }

  /** Changes take turns. */
  async change<Result>(work: (tx: Transaction<Tables>) => Promise<Result>): Promise<Result> {
    const result = await this.database.write(async (tx) => {
      await advanceCounter(tx, COUNTER);
      return work(tx);
    });
    this.onChange();
    return result;
  }
}
