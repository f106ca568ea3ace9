import type { GetStatusResponse } from '@proto/store/v1/store';
import type { Database } from './database/database';
import { noAnswerIn, within } from './deadline';
import type { EventBus } from './events/bus';
import { problem, stoppedBy } from './problems';

/** A service answers for its database within this time, so that the two are told apart. */
export const STATUS_MS = 2_000;

/**
 * A process's own part of the health report. `positions` reads from the database, if there is one,
 * and this rejects with the reason if it cannot.
 */
export async function statusOf(
  positions: Promise<Record<string, number>>,
  database: Pick<Database<unknown>, 'writeProblem'> | undefined,
  bus: EventBus,
): Promise<GetStatusResponse> {
  const late = (): Error => stoppedBy('database_away', noAnswerIn(STATUS_MS));
  return {
    positions: await within(STATUS_MS, positions, late),
    busConnected: !bus.problem,
    problems: [database?.writeProblem(), bus.problem].flatMap((reason) =>
      reason ? [problem(reason)] : [],
    ),
  };
}
