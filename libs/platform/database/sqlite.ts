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
import { noAnswerIn } from '../deadline';
import { property } from '../errors';
import type { Logger } from '../logger';
import { stoppedBy } from '../problems';
import type { Database } from './database';
import type { Deadlines } from './deadlines';
import { diskProblemBehind, tryDisk } from './disk';
import { sqliteBinding } from './sqlite-binding';
import { Turns } from './turns';
import { WriteWatch } from './write-watch';

const CACHED_STATEMENTS = 200;

const isBusy = (error: unknown): boolean =>
  String(property(error, 'code')).startsWith('SQLITE_BUSY');

/** Names the cause of an error that is no fault of the statement's. */
function explained(error: unknown, file: string): unknown {
  const reason = isBusy(error) ? 'database_busy' : diskProblemBehind(error, file);
  return reason ? stoppedBy(reason, error) : error;
}

class SqliteConnection implements DatabaseConnection {
  readonly db: Sqlite.Database;
  /** SQLite opens a file that it may not write for reading, and never tries again. */
  readOnly = false;
  private readonly statements = new Map<string, Sqlite.Statement>();

  constructor(
    private readonly file: string,
    private readonly deadlines: Deadlines,
  ) {
    const Binding = sqliteBinding();
    // SQLite's own waiting blocks the thread, so it is short. Only a stranger's lock makes a read wait.
    this.db = new Binding(file, { timeout: deadlines.beat });
    try {
      this.db.pragma('journal_mode = WAL');
      this.db.pragma('synchronous = FULL');
      this.db.pragma(`journal_size_limit = ${2 ** 24}`);
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- a throw must become a rejection
  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    try {
      const statement = this.prepare(sql);
      if (statement.reader) return { rows: statement.all(parameters) as Row[] };
      return { rows: [], numAffectedRows: BigInt(statement.run(parameters).changes) };
    } catch (error) {
      throw this.failed(error);
    }
  }

  // eslint-disable-next-line @typescript-eslint/require-await -- SQLite's cursor is synchronous
  async *streamQuery<Row>({ sql, parameters }: CompiledQuery): AsyncGenerator<QueryResult<Row>> {
    for (const row of this.db.prepare(sql).iterate(parameters)) yield { rows: [row as Row] };
  }

  run(sql: string): void {
    try {
      this.db.exec(sql);
    } catch (error) {
      throw this.failed(error);
    }
  }

  /** Waits for another thread's write without blocking this one, as SQLite's own waiting would. */
  async beginWrite(): Promise<void> {
    const { beat, turn } = this.deadlines;
    for (const started = performance.now(); ; await sleep(1)) {
      this.db.exec('pragma busy_timeout = 0');
      try {
        this.db.exec('begin immediate');
        return;
      } catch (error) {
        if (!isBusy(error)) throw this.failed(error);
      } finally {
        this.db.exec(`pragma busy_timeout = ${beat}`);
      }
      if (performance.now() - started > turn) throw stoppedBy('database_busy', noAnswerIn(turn));
    }
  }

  private failed(error: unknown): unknown {
    const fault = explained(error, this.file);
    this.readOnly ||= property(fault, 'reason') === 'read_only';
    return fault;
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
  private readonly all = new Set<SqliteConnection>();
  private readonly idle: SqliteConnection[] = [];

  constructor(
    private readonly file: string,
    private readonly deadlines: Deadlines,
    private readonly watch: WriteWatch,
  ) {}

  init(): Promise<void> {
    return Promise.resolve();
  }

  acquireConnection(): Promise<DatabaseConnection> {
    return Promise.resolve(this.idle.pop() ?? this.connect());
  }

  async beginTransaction(
    connection: SqliteConnection,
    settings: TransactionSettings,
  ): Promise<void> {
    if (settings.accessMode !== 'read only') return this.watch.waiting(connection.beginWrite());
    // The view is fixed by the first read.
    connection.run('begin; select count(*) from sqlite_master');
  }

  commitTransaction(connection: SqliteConnection): Promise<void> {
    connection.run('commit');
    return Promise.resolve();
  }

  rollbackTransaction(connection: SqliteConnection): Promise<void> {
    // After some errors, a full disk among them, SQLite has rolled back by itself.
    if (connection.db.inTransaction) connection.run('rollback');
    return Promise.resolve();
  }

  releaseConnection(connection: SqliteConnection): Promise<void> {
    const unfit = connection.readOnly || connection.db.inTransaction;
    if (unfit)
      this.close(connection.readOnly ? [connection, ...this.idle.splice(0)] : [connection]);
    else this.idle.push(connection);
    return Promise.resolve();
  }

  destroy(): Promise<void> {
    this.close([...this.all]);
    return Promise.resolve();
  }

  private connect(): SqliteConnection {
    try {
      mkdirSync(path.dirname(this.file), { recursive: true, mode: 0o700 });
      const connection = new SqliteConnection(this.file, this.deadlines);
      this.all.add(connection);
      return connection;
    } catch (error) {
      throw explained(error, this.file);
    }
  }

  private close(connections: readonly SqliteConnection[]): void {
    for (const connection of connections) {
      this.all.delete(connection);
      connection.db.close();
    }
  }
}

class TransactionalAdapter extends SqliteAdapter {
  override get supportsTransactionalDdl(): boolean {
    return true;
  }
}

export function openSqlite<Tables>(
  file: string,
  deadlines: Deadlines,
  log?: Logger,
): Database<Tables> {
  const watch = new WriteWatch(deadlines, log);
  const db = new Kysely<Tables>({
    dialect: {
      createAdapter: () => new TransactionalAdapter(),
      createDriver: () => new PooledDriver(file, deadlines, watch),
      createIntrospector: (kysely) => new SqliteIntrospector(kysely),
      createQueryCompiler: () => new SqliteQueryCompiler(),
    },
  });
  const turns = new Turns(1, deadlines.turn);
  const write: Database<Tables>['write'] = async (work) => {
    await watch.waiting(turns.take());
    try {
      return await db.transaction().execute(work);
    } finally {
      turns.end();
    }
  };
  return {
    dialect: 'sqlite',
    read: db,
    write: (work) => watch.outcome(write(work)),
    async snapshot() {
      const read = await db.startTransaction().setAccessMode('read only').execute();
      return { read, close: () => read.rollback().execute() };
    },
    writeProblem() {
      const found = tryDisk(file);
      // The next trial will tell when this is over, and sooner than the next write.
      if (found) watch.forget();
      return found ?? watch.problem;
    },
    async close() {
      // The writes that came before may finish.
      await turns.take().then(
        () => turns.end(),
        () => undefined,
      );
      await db.destroy();
    },
  };
}
