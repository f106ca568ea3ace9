import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  type QueryResult,
  type TransactionSettings,
} from 'kysely';
import type { ResultSetHeader } from 'mysql2/promise';
import { HydraError } from '../errors';
import type { Deadlines } from './deadlines';
import type { MysqlAddress } from './mysql-address';
import { MysqlLink, type Use } from './mysql-link';
import { Turns } from './turns';
import type { WriteWatch } from './write-watch';

/** Each use has links of its own, so that no number of one kind of caller starves another. */
const LINKS: Record<Use, number> = { read: 4, snapshot: 8, write: 4 };

class PooledConnection implements DatabaseConnection {
  constructor(
    readonly link: MysqlLink,
    private readonly watch?: WriteWatch,
  ) {}

  async executeQuery<Row>({ sql, parameters }: CompiledQuery): Promise<QueryResult<Row>> {
    const values = parameters.map((value) =>
      value instanceof Uint8Array
        ? Buffer.from(value.buffer, value.byteOffset, value.length)
        : value,
    );
    const answer = this.link.query(sql, values);
    const result = await (this.watch?.waiting(answer) ?? answer);
    if (Array.isArray(result)) return { rows: result as Row[] };
    return { rows: [], numAffectedRows: BigInt((result as ResultSetHeader).affectedRows) };
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncGenerator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }

  async run(sql: string): Promise<void> {
    await this.executeQuery(CompiledQuery.raw(sql));
  }
}

/** The links for one use. Unlike mysql2's own pool, it lets nobody wait for ever. */
export class MysqlPool implements Driver {
  private readonly turns: Turns;
  private readonly lent = new Set<MysqlLink>();
  private readonly idle: MysqlLink[] = [];
  private closed = false;

  constructor(
    private readonly address: MysqlAddress,
    private readonly use: Use,
    private readonly deadlines: Deadlines,
    private readonly watch?: WriteWatch,
  ) {
    this.turns = new Turns(LINKS[use], deadlines.turn);
  }

  init(): Promise<void> {
    return Promise.resolve();
  }

  async acquireConnection(): Promise<DatabaseConnection> {
    await this.turns.take();
    try {
      const link = this.takeIdle() ?? (await this.openLink());
      this.lent.add(link);
      return new PooledConnection(link, this.watch);
    } catch (error) {
      this.turns.end();
      throw error;
    }
  }

  beginTransaction(connection: PooledConnection, settings: TransactionSettings): Promise<void> {
    const still = settings.accessMode === 'read only';
    return connection.run(
      `start transaction${still ? ' with consistent snapshot, read only' : ''}`,
    );
  }

  commitTransaction(connection: PooledConnection): Promise<void> {
    return connection.run('commit');
  }

  async rollbackTransaction(connection: PooledConnection): Promise<void> {
    await connection
      .run('rollback')
      .catch((error: unknown) => connection.link.drop(HydraError.from(error)));
  }

  releaseConnection({ link }: PooledConnection): Promise<void> {
    if (this.lent.delete(link) && !this.closed) this.idle.push(link);
    this.turns.end();
    return Promise.resolve();
  }

  async destroy(): Promise<void> {
    this.closed = true;
    await Promise.all([...this.lent, ...this.idle.splice(0)].map((link) => link.close()));
  }

  private takeIdle(): MysqlLink | undefined {
    for (let link; (link = this.idle.pop());) {
      // An idle link that is busy awaits the answer to its beat, which may never come.
      if (link.alive && !link.busy) return link;
      void link.close();
    }
    return undefined;
  }

  private async openLink(): Promise<MysqlLink> {
    const link = this.closed
      ? undefined
      : await MysqlLink.open(this.address, this.use, this.deadlines);
    if (link && !this.closed) return link;
    await link?.close();
    throw new HydraError('unavailable', 'The service is shutting down.');
  }
}
