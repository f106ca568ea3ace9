import { createInterface } from 'node:readline';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { type Kysely, sql } from 'kysely';
import { HydraError, messageOf } from '../errors';
import { insertRows, type Value } from './bulk';
import type { Database, StorageSettings } from './database';
import { BACKUP_END, BACKUP_START, type DumpLine, undump } from './dump';
import { appliedMigrations, type Migrations, openDatabase, refuseNewer } from './open';

export interface BackupFile {
  readonly name: string;
  /** The backup is read twice: once to check all of it, then to load it. */
  open(): Readable;
}

type AnyTables = Record<string, Record<string, Value>>;

const BATCH_ROWS = 2_000;

async function* linesOf(file: BackupFile): AsyncGenerator<DumpLine> {
  const input = pipeline(file.open(), createGunzip({ chunkSize: 2 ** 18 }), () => undefined);
  let state: 'before' | 'inside' | 'after' = 'before';
  try {
    for await (const line of createInterface({ input, crlfDelay: Infinity })) {
      if (state === 'inside' && line !== BACKUP_END) yield JSON.parse(line) as DumpLine;
      else if (state === 'inside') state = 'after';
      else if (state === 'before' && line === BACKUP_START) state = 'inside';
      else throw new Error('it is another kind of file, or from a newer version');
    }
    if (state !== 'after') throw new Error('its end is missing');
  } catch (error) {
    const message = `${file.name} is not a whole hydra-wordnet backup: ${messageOf(error)}.`;
    throw new HydraError('invalid_argument', message);
  } finally {
    input.destroy();
  }
}

/** The migrations that each service's rows had when the backup was made. */
async function sectionsOf(
  file: BackupFile,
  services: ReadonlyMap<string, Migrations>,
): Promise<Map<string, Migrations>> {
  const sections = new Map<string, Migrations>();
  for await (const line of linesOf(file)) {
    if (!('service' in line)) continue;
    const known = services.get(line.service) ?? {};
    refuseNewer(file.name, line.migrations, known);
    sections.set(
      line.service,
      Object.fromEntries(line.migrations.map((name) => [name, known[name]])),
    );
  }
  return sections;
}

async function tableNames(db: Kysely<AnyTables>): Promise<string[]> {
  return (await db.introspection.getTables()).map(({ name }) => name);
}

async function requireEmpty(service: string, { read }: Database<AnyTables>): Promise<void> {
  for (const table of await tableNames(read)) {
    // Every store has its counters, even one that holds nothing.
    if (table === 'counters') continue;
    if (await read.selectFrom(table).selectAll().limit(1).executeTakeFirst()) {
      const message = `The ${service} store is not empty. Restore into a new data folder or database.`;
      throw new HydraError('failed_precondition', message);
    }
  }
}

/** Takes an empty store back to before its first migration. */
async function dropTables({ read }: Database<AnyTables>): Promise<void> {
  for (const table of [...(await tableNames(read)), 'kysely_migration']) {
    await sql`drop table if exists ${sql.id(table)}`.execute(read);
  }
}

/** Loads the lines up to the next section's heading, and returns that heading's service. */
async function loadSection(
  tx: Kysely<AnyTables>,
  lines: AsyncIterator<DumpLine>,
  onRows: (count: number) => void,
): Promise<string | undefined> {
  let heading = { table: '', columns: [] as string[] };
  let rows: Value[][] = [];
  for (;;) {
    const next = await lines.next();
    const line = next.done ? undefined : next.value;
    if (Array.isArray(line) && rows.push(line.map(undump)) < BATCH_ROWS) continue;
    await insertRows(tx, heading.table, heading.columns, rows);
    onRows(rows.length);
    rows = [];
    if (!line || 'service' in line) return line?.service;
    if (Array.isArray(line)) continue;
    heading = line;
    await tx.deleteFrom(heading.table).execute();
  }
}

/**
 * Loads a backup into an empty store, and returns the number of rows. The tables are built as they
 * were when the backup was made; later migrations run when the services next start. Nothing is
 * committed until every row is in.
 */
export async function restoreBackup(
  file: BackupFile,
  settings: StorageSettings,
  services: ReadonlyMap<string, Migrations>,
): Promise<number> {
  const sections = await sectionsOf(file, services);
  const databases = new Map<string, Database<AnyTables>>();
  const lines = linesOf(file);
  let total = 0;

  async function load(service: string | undefined): Promise<void> {
    await databases.get(service ?? '')?.write(async (tx) => {
      await load(await loadSection(tx, lines, (count) => (total += count)));
    });
  }

  try {
    for (const [service, migrations] of services) {
      const database = await openDatabase<AnyTables>(settings, service, migrations);
      databases.set(service, database);
      await requireEmpty(service, database);
    }
    for (const [service, database] of databases) {
      const migrations = sections.get(service);
      const applied = await appliedMigrations(database.read);
      if (!migrations || applied.length === Object.keys(migrations).length) continue;
      await dropTables(database);
      await database.close();
      databases.set(service, await openDatabase(settings, service, migrations));
    }
    const first = await lines.next();
    await load(!first.done && 'service' in first.value ? first.value.service : undefined);
    return total;
  } finally {
    await lines.return(undefined);
    for (const database of databases.values()) await database.close();
  }
}
