import type { Kysely, Transaction } from 'kysely';
import type { ProblemReason } from '../problems';

/** What a service needs to find its storage. It is plain data, so a worker can be given it. */
export interface StorageSettings {
  readonly data: string;
  readonly databaseUrl?: string;
  readonly databaseCa?: string;
  readonly databaseTimeoutMs?: number;
}

/** A consistent view of the tables, which holds no writer up. */
export interface Snapshot<Tables> {
  readonly read: Kysely<Tables>;
  close(): Promise<void>;
}

/**
 * One service's tables, in SQLite or MySQL. Columns hold numbers, text or bytes, and the service
 * makes its own ids from counters, so that rows mean the same in both and a backup can copy them.
 * Every wait has a deadline, after which it fails as `unavailable`.
 */
export interface Database<Tables> {
  readonly dialect: 'sqlite' | 'mysql';
  /** For single reads; each sees what is committed. */
  readonly read: Kysely<Tables>;
  /**
   * Runs `work` in one transaction, durable once this resolves. MySQL runs writers side by side, so
   * begin with `advanceCounter` where they must take turns; after a deadlock `work` runs again.
   * Never start a write inside another.
   */
  write<Result>(work: (tx: Transaction<Tables>) => Promise<Result>): Promise<Result>;
  snapshot(): Promise<Snapshot<Tables>>;
  /** What keeps writes from succeeding now, as far as this process knows. */
  writeProblem(): ProblemReason | undefined;
  close(): Promise<void>;
}

/** Runs several reads against one state of the tables. */
export async function inSnapshot<Tables, Result>(
  database: Database<Tables>,
  work: (read: Kysely<Tables>) => Promise<Result>,
): Promise<Result> {
  const snapshot = await database.snapshot();
  try {
    return await work(snapshot.read);
  } finally {
    await snapshot.close();
  }
}
