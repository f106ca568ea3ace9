import path from 'node:path';
import { type Kysely, Migrator, sql } from 'kysely';
import { HydraError } from '../errors';
import type { Logger } from '../logger';
import type { Database, StorageSettings } from './database';
import { type Deadlines, deadlinesOf } from './deadlines';
import { unusableFolder } from './disk';
import { openMysql, reachMysql } from './mysql';
import { mysqlAddress } from './mysql-address';
import { type Schema, schemaOf } from './schema';
import { openSqlite } from './sqlite';

/** A service's migrations by name; they run in the names' order. A released one is never edited. */
export type Migrations = Readonly<Record<string, (schema: Schema) => Promise<void>>>;

/** Opens storage that is already migrated, as a worker does. */
export function connectDatabase<Tables>(
  settings: StorageSettings,
  service: string,
  { log, deadlines = deadlinesOf(settings) }: { log?: Logger; deadlines?: Deadlines } = {},
): Database<Tables> {
  const { data, databaseUrl } = settings;
  return databaseUrl
    ? openMysql(mysqlAddress({ ...settings, databaseUrl }, service), deadlines, log)
    : openSqlite(path.join(data, `${service}.sqlite`), deadlines, log);
}

/** Opens a service's storage, creating and migrating it as needed. */
export async function openDatabase<Tables>(
  settings: StorageSettings,
  service: string,
  migrations: Migrations,
  log?: Logger,
): Promise<Database<Tables>> {
  const { data, databaseUrl } = settings;
  if (databaseUrl) await reachMysql({ ...settings, databaseUrl }, service);
  // A migration takes as long as its tables are large, and would only start over if it were cut off.
  const deadlines = { ...deadlinesOf(settings), statement: Infinity };
  const migrating = connectDatabase<Tables>(settings, service, { deadlines });
  try {
    await migrate(migrating, service, migrations);
  } catch (error) {
    // A server comes back, and is worth waiting for. A folder needs its owner.
    const passing = error instanceof HydraError && error.transient;
    throw passing && !databaseUrl ? unusableFolder(data, error) : error;
  } finally {
    await migrating.close();
  }
  return connectDatabase(settings, service, { log });
}

export async function appliedMigrations<Tables>(db: Kysely<Tables>): Promise<string[]> {
  const tables = await db.introspection.getTables({ withInternalKyselyTables: true });
  if (!tables.some(({ name }) => name === 'kysely_migration')) return [];
  const query = sql<{ name: string }>`select name from kysely_migration order by name`;
  return (await query.execute(db)).rows.map(({ name }) => name);
}

/** Refuses data that has had a migration which this version does not know. */
export function refuseNewer(what: string, applied: readonly string[], known: Migrations): void {
  const unknown = applied.find((name) => !Object.hasOwn(known, name));
  if (!unknown) return;
  throw new HydraError(
    'failed_precondition',
    `${what} was written by a newer version of hydra-wordnet (migration ${unknown}). ` +
      'It has been left untouched; upgrade to open it.',
  );
}

async function migrate<Tables>(
  database: Database<Tables>,
  service: string,
  migrations: Migrations,
): Promise<void> {
  const applied = await appliedMigrations(database.read);
  refuseNewer(`The ${service} store`, applied, migrations);
  if (applied.length === Object.keys(migrations).length) return;
  const steps = Object.entries(migrations).map(([name, step]) => {
    const up = async (db: Kysely<unknown>): Promise<void> =>
      step(await schemaOf(db, database.dialect));
    return [name, { up }] as const;
  });
  const provider = { getMigrations: () => Promise.resolve(Object.fromEntries(steps)) };
  const { error } = await new Migrator({ db: database.read, provider }).migrateToLatest();
  if (error) throw HydraError.from(error);
}
