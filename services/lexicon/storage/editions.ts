import { advanceCounter } from '@libs/platform/database/counters';
import type { Database } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import { type StagingArea, SWEPT_ROWS } from '@libs/platform/staged-import';
import { sweepPieces } from './morphologies';
import { COUNTERS, type Reader, type Tables, type Writer } from './tables';

const MAX_OBJECT_ID = 2 ** 31 - 1;

/** Takes ids for new objects, and returns the number just below the first. */
export async function reserveIds(tx: Writer, count: number): Promise<number> {
  const last = await advanceCounter(tx, COUNTERS.object, count);
  if (last <= MAX_OBJECT_ID) return last - count;
  throw new HydraError('resource_exhausted', 'The store has run out of object ids.');
}

/** Starts an edition that nobody sees yet. */
export async function stageEdition(tx: Writer, job: string, extra: string): Promise<number> {
  const id = await advanceCounter(tx, COUNTERS.edition);
  const edition = { id, state: 'staged' as const, job, heartbeat: Date.now(), extra };
  await tx.insertInto('editions').values(edition).execute();
  // A job's editions share one heartbeat, so that they are given up together.
  await claimEditions(tx, job, 'staged');
  return id;
}

/** Shows that the job is alive, or publishes its editions. Refuses if they were given up. */
export async function claimEditions(
  tx: Writer,
  job: string,
  state: 'staged' | 'published',
): Promise<void> {
  const { numUpdatedRows } = await tx
    .updateTable('editions')
    .set({ state, heartbeat: Date.now() })
    .where('job', '=', job)
    .where('state', '=', 'staged')
    .executeTakeFirstOrThrow();
  if (numUpdatedRows > 0) return;
  throw new HydraError('unavailable', 'The import stalled and was given up. Run it again.');
}

export async function readExtra(db: Reader, edition: number): Promise<string> {
  const query = db.selectFrom('editions').select('extra').where('id', '=', edition);
  return (await query.executeTakeFirstOrThrow()).extra;
}

/** The editions that are not published. A job is an import's id. */
export function stagedEditions(database: Database<Tables>): StagingArea<string> {
  async function abandonWhere(
    ...test: ['job', '=', string] | ['heartbeat', '<', number]
  ): Promise<void> {
    const [column, operator, value] = test;
    await database.write((tx) =>
      tx
        .updateTable('editions')
        .set({ state: 'abandoned' })
        .where('state', '=', 'staged')
        .where(column, operator, value)
        .execute(),
    );
  }
  return {
    dialect: database.dialect,
    async parts() {
      const rows = await database.read
        .selectFrom('editions')
        .select(['id', 'state', 'heartbeat'])
        .where('state', '!=', 'published')
        .execute();
      return rows.map(({ state, ...row }) => ({ ...row, abandoned: state === 'abandoned' }));
    },
    abandon: (job) => abandonWhere('job', '=', job),
    abandonSilent: (time) => abandonWhere('heartbeat', '<', time),
    deleteSome: (edition) => database.write((tx) => deleteSome(tx, edition)),
  };
}

async function deleteSome(tx: Writer, edition: number): Promise<boolean> {
  const last = await tx
    .selectFrom('synsets')
    .select('id')
    .where('edition', '=', edition)
    .orderBy('id')
    .limit(1)
    .offset(SWEPT_ROWS)
    .executeTakeFirst();
  await tx
    .deleteFrom('synsets')
    .where('edition', '=', edition)
    .where('id', '<=', last?.id ?? MAX_OBJECT_ID)
    .execute();
  if (last || (await sweepPieces(tx, edition))) return true;
  await tx.deleteFrom('lookups').where('edition', '=', edition).execute();
  await tx.deleteFrom('editions').where('id', '=', edition).execute();
  return false;
}
