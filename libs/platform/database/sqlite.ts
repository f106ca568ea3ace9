import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type Sqlite from 'better-sqlite3';
import {
  type CompiledQuery,
  type DatabaseConnection,
  type Driver,
  Kysely,
  type QueryResult,
  SqliteAdapter,
  SqliteIntrospector,
  SqliteQueryCompiler,
  type TransactionSettings,
} from 'kysely';
import { property } from '../errors';
import type { Database } from './database';
import { sqliteBinding } from './sqlite-binding';

const CACHED_STATEMENTS = 200;
const BUSY_TIMEOUT_MS = 30_000;

class SqliteConnection implements DatabaseConnection {
  readonly db: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();

  constructor(file: string) {
    const Binding = sqliteBinding();
    this.db = new Binding(file, { timeout: BUSY_TIMEOUT_MS });
    this.db.pragma('journal_mode = WAL');
    this.db.pragma('synchronous = FULL');
    this.db.pragma(`journal_size_limit = ${2 ** 24}`);
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- a throw must become a rejection
  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const statement = this.prepare(sql);
    if (statement.reader) return { rows: statement.all(parameters) as Row[] };
    return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- SQLite's cursor is synchronous
  async *streamQuery<Row>({ sql, parameters }: CompiledQuery): AsyncGenerator<QueryResult<Row>> {
    for (const row of this.db.prepare(sql).iterate(parameters)) yield { rows: [row as Row] };
  }

  /** Waits for another thread's write without blocking this one, as SQLite's own waiting would. */
  async beginWrite(): Promise<void> {
    for (;;) {
      this.db.exec('pragma busy_timeout = 0');
      try {
        this.db.exec('begin immediate');
        return;
      } catch (error) {
        if (!String(property(error, 'code')).startsWith('SQLITE_BUSY')) throw error;
      } finally {
        this.db.exec(`pragma busy_timeout = ${BUSY_TIMEOUT_MS}`);
      }
      await sleep(1);
    }
  }

  private prepare(sql: string): Sqlite.Statement {
    let statement = this.statements.get(sql);
    if (!statement) {
      if (this.statements.size >= CACHED_STATEMENTS) this.statements.clear();
      statement = this.db.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }
}

/** Unlike Kysely's own driver it has several connections, so a long snapshot holds nobody up. */
class PooledDriver implements Driver {
  private readonly all: SqliteConnection[] = [];
  private readonly idle: SqliteConnection[] = [];

  constructor(private readonly file: string) {}

  init(): Promise<void> {
    mkdirSync(path.dirname(this.file), { recursive: true, mode: 0o700 });
    return Promise.resolve();
  }

  acquireConnection(): Promise<DatabaseConnection> {
    let connection = this.idle.pop();
    if (!connection) this.all.push((connection = new SqliteConnection(this.file)));
    return Promise.resolve(connection);
  }

  async beginTransaction(
    connection: SqliteConnection,
    settings: TransactionSettings,
  ): Promise<void> {
    if (settings.accessMode !== 'read only') return connection.beginWrite();
    // The view is fixed by the first read.
    connection.db.exec('begin; select count(*) from sqlite_master');
  }

  commitTransaction({ db }: SqliteConnection): Promise<void> {
    db.exec('commit');
    return Promise.resolve();
  }

  rollbackTransaction({ db }: SqliteConnection): Promise<void> {
    // After some errors, a full disk among them, SQLite has rolled back by itself.
    if (db.inTransaction) db.exec('rollback');
    return Promise.resolve();
  }

  releaseConnection(connection: SqliteConnection): Promise<void> {
    this.idle.push(connection);
    return Promise.resolve();
  }

  destroy(): Promise<void> {
    for (const { db } of this.all) db.close();
    return Promise.resolve();
  }
}

class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

export function openSqlite<Tables>(file: string): Database<Tables> {
  const db = new Kysely<Tables>({
    dialect: {
      createAdapter: () => new TransactionalAdapter(),
      createDriver: () => new PooledDriver(file),
      createIntrospector: (kysely) => new SqliteIntrospector(kysely),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
  let lastWrite: Promise<unknown> = Promise.resolve();
  return {
    dialect: 'sqlite',
    read: db,
    write(work) {
      const result = lastWrite.then(() => db.transaction().execute(work));
      lastWrite = result.catch(() => undefined);
      return result;
    },
    async snapshot() {
      const read = await db.startTransaction().setAccessMode('read only').execute();
      return { read, close: () => read.rollback().execute() };
    },
    async close() {
      await lastWrite;
      await db.destroy();
    },
  };
}
