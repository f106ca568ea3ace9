// An import writes its rows in many short transactions where nobody sees them, and one more shows them
// all. So it is all or nothing, and holds no writer up. What is never shown, the sweeper deletes.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Progress } from '@proto/files/v1/files';
import type { Database, StorageSettings } from './database/database';
import { connectDatabase } from './database/open';
import { HydraError } from './errors';
import { defineWorker } from './workers';

/** An import that has written nothing for this long is taken for dead. */
export const LEASE_MS = 15 * 60_000;
/** How many rows the sweeper deletes in one transaction. */
export const SWEPT_ROWS = 2_000;
/** Long enough for a writer on another thread, which polls for SQLite's lock, to get its turn. */
const SWEEP_REST_MS = 10;
/** Later than any heartbeat, however the clock has been set since. */
const FAR_FUTURE = 2 ** 50;

/** One service's unpublished rows. They are in parts, each under a number of its own. */
export interface StagingArea<Job> {
  readonly dialect: Database<unknown>['dialect'];
  /** `heartbeat` is when the part's import last wrote. */
  parts(): Promise<{ id: number; abandoned: boolean; heartbeat: number }[]>;
  /** Gives up what the import has staged, and never what it has published. */
  abandon(job: Job): Promise<void>;
  /** Gives up the parts whose heartbeat is before `time` at the moment of writing. */
  abandonSilent(time: number): Promise<void>;
  /** Deletes some rows of an abandoned part, and last the part. Returns whether there is more. */
  deleteSome(id: number): Promise<boolean>;
}

/** What an import's worker tells its service. The last report is what it has staged. */
export type StagingReport<Staged> = { progress: Progress } | { staged: Staged };

/** The body of an import's worker file. */
export function defineStagingWorker<Tables, Job extends { settings: StorageSettings }, Staged>(
  service: string,
  stage: (
    database: Database<Tables>,
    job: Job,
    onProgress: (progress: Progress) => void,
  ) => Promise<Staged>,
): void {
  defineWorker<Job, StagingReport<Staged>>(async (job, report) => {
    const database = connectDatabase<Tables>(job.settings, service);
    try {
      report({ staged: await stage(database, job, (progress) => report({ progress })) });
    } finally {
      await database.close();
    }
  });
}

export interface StagedImport<Job, Staged, Response> {
  readonly area: StagingArea<Job>;
  readonly job: Job;
  readonly reports: AsyncIterable<StagingReport<Staged>>;
  readonly signal: AbortSignal;
  /** Shows the rows in one transaction, which must refuse if they have been given up. */
  readonly publish: (staged: Staged) => Promise<Response>;
}

/** Yields progress, and last what `publish` returns. However it ends, nothing stays staged. */
export async function* runStagedImport<Job, Staged, Response>({
  area,
  job,
  reports,
  signal,
  publish,
}: StagedImport<Job, Staged, Response>): AsyncGenerator<{ progress: Progress } | Response> {
  try {
    let last: { staged: Staged } | undefined;
    for await (const report of reports) {
      if ('progress' in report) yield report;
      else last = report;
    }
    if (!last) throw new HydraError('internal', 'The import ended without a result.');
    signal.throwIfAborted();
    yield await publish(last.staged);
  } finally {
    // If this fails too, the sweeper takes the rows when their lease ends.
    await area.abandon(job).catch(() => undefined);
  }
}

async function abandonBefore<Job>(area: StagingArea<Job>, time: number): Promise<void> {
  const parts = await area.parts();
  if (parts.some(({ abandoned, heartbeat }) => !abandoned && heartbeat < time)) {
    await area.abandonSilent(time);
  }
}

/** Gives up an SQLite store's imports at a service's start: no other process shares the store. */
export async function abandonOrphans<Job>(area: StagingArea<Job>): Promise<void> {
  if (area.dialect === 'sqlite') await abandonBefore(area, FAR_FUTURE);
}

/** Gives up dead imports, and deletes all abandoned rows in short transactions. */
export async function sweep<Job>(area: StagingArea<Job>, signal: AbortSignal): Promise<void> {
  await abandonBefore(area, Date.now() - LEASE_MS);
  for (const { id, abandoned } of await area.parts()) {
    if (!abandoned) continue;
    while (await area.deleteSome(id)) await sleep(SWEEP_REST_MS, undefined, { signal });
  }
}
