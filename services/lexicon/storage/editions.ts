import { advanceCounter } from '@libs/platform/database/counters';
import type { Database } from '@libs/platform/database/database';
import { HydraError } from '@libs/platform/errors';
import { pause } from '@libs/platform/pause';
import { sweepPieces } from './morphologies';
import { COUNTERS, type Reader, type Tables, type Writer } from './tables';

/** An import that has written nothing for this long was killed. */
const STALE_MS = 5 * 60_000;
const SWEPT_ROWS = 2_000;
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

/** Gives up what one job has staged, or with no job what any has. */
export async function abandonEditions(tx: Writer, job?: string): Promise<void> {
  const staged = tx
    .updateTable('editions')
    .set({ state: 'abandoned' })
    .where('state', '=', 'staged');
  await (job ? staged.where('job', '=', job) : staged).execute();
}

export async function readExtra(db: Reader, edition: number): Promise<string> {
  const query = db.selectFrom('editions').select('extra').where('id', '=', edition);
  return (await query.executeTakeFirstOrThrow()).extra;
}

/** Removes what failed and killed imports left, in short transactions. */
export async function sweepEditions(
  database: Database<Tables>,
  signal: AbortSignal,
): Promise<void> {
  const unpublished = await database.read
    .selectFrom('editions')
    .select(['id', 'state', 'job', 'heartbeat'])
    .where('state', '!=', 'published')
    .execute();
  for (const { id, state, job, heartbeat } of unpublished) {
    if (state === 'abandoned') {
      while (await database.write((tx) => sweepSome(tx, id))) {
        await pause();
        signal.throwIfAborted();
      }
    } else if (Date.now() - heartbeat > STALE_MS) {
      await database.write((tx) => abandonEditions(tx, job));
    }
  }
}

/** Returns whether there is more. */
async function sweepSome(tx: Writer, edition: number): Promise<boolean> {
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
