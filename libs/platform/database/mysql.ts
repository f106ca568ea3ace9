import { Kysely, MysqlAdapter, MysqlIntrospector, MysqlQueryCompiler } from 'kysely';
import { property } from '../errors';
import type { Logger } from '../logger';
import { stoppedBy } from '../problems';
import type { Database } from './database';
import { type Deadlines, deadlinesOf } from './deadlines';
import { type MysqlAddress, mysqlAddress, type MysqlSettings } from './mysql-address';
import { MysqlPool } from './mysql-pool';
import { briefly } from './mysql-socket';
import { WriteWatch } from './write-watch';

const DEADLOCK_TRIES = 5;

/** Creates the service's schema if it is missing. Rejects as `unavailable`, with the reason. */
export async function reachMysql(settings: MysqlSettings, service: string): Promise<void> {
  const address = mysqlAddress(settings, service);
  const schema = (await import('mysql2/promise')).escapeId(address.database);
  const ms = deadlinesOf(settings).connect;
  try {
    await briefly(address, ms, () => Promise.resolve()).catch((error: unknown) => {
      if (property(error, 'code') !== 'ER_BAD_DB_ERROR') throw error;
      return briefly({ ...address, database: undefined }, ms, (connection) =>
        connection.query(`create database if not exists ${schema} character set utf8mb4`),
      );
    });
  } catch (error) {
    throw stoppedBy('database_away', error);
  }
}

function kyselyOver<Tables>(pool: MysqlPool): Kysely<Tables> {
  return new Kysely<Tables>({
    dialect: {
      createAdapter: () => new MysqlAdapter(),
      createDriver: () => pool,
      createIntrospector: (kysely) => new MysqlIntrospector(kysely),
      createQueryCompiler: () => new MysqlQueryCompiler(),
    },
  });
}

export function openMysql<Tables>(
  address: MysqlAddress,
  deadlines: Deadlines,
  log?: Logger,
): Database<Tables> {
  const watch = new WriteWatch(deadlines, log);
  const pools = [
    new MysqlPool(address, 'read', deadlines),
    new MysqlPool(address, 'snapshot', deadlines),
    new MysqlPool(address, 'write', deadlines, watch),
  ];
  const [reads, snapshots, writes] = pools.map(kyselyOver<Tables>);
  const write: Database<Tables>['write'] = async (work) => {
    for (let tries = 1; ; tries++) {
      try {
        return await writes.transaction().execute(work);
      } catch (error) {
        if (property(error, 'code') !== 'ER_LOCK_DEADLOCK' || tries === DEADLOCK_TRIES) throw error;
      }
    }
  };
  return {
    dialect: 'mysql',
    read: reads,
    write: (work) => watch.outcome(write(work)),
    async snapshot() {
      const read = await snapshots.startTransaction().setAccessMode('read only').execute();
      return { read, close: () => read.rollback().execute() };
    },
    writeProblem: () => watch.problem,
    async close() {
      await Promise.all(pools.map((pool) => pool.destroy()));
    },
  };
}
