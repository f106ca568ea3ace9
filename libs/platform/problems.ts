// What can be wrong with the things that a service depends on. Errors and `/healthz` share the names.
import type { Problem } from '@proto/store/v1/store';
import { HydraError, messageOf } from './errors';

const SENTENCES = {
  service_away: 'The service does not answer',
  database_away: 'The database cannot be reached',
  database_silent: 'The link to the database has gone silent',
  database_busy: 'The database is held up by another write, or overloaded',
  disk_full: 'Nothing can be saved, because the disk is full',
  read_only: 'Nothing can be saved, because the storage is read-only',
  disk_fault: 'The disk fails to read or write the data',
  broker_away: 'The broker cannot be reached',
  broker_blocked: 'The broker takes no events, because it is low on disk space or memory',
} as const;

export type ProblemReason = keyof typeof SENTENCES;

/** Anyone may read it, so it names no host, user or path. */
export function problem(reason: ProblemReason): Problem {
  return { reason, message: `${SENTENCES[reason]}.` };
}

/** The error of a call that a problem has stopped. The same call succeeds once that is over. */
export function stoppedBy(reason: ProblemReason, cause: unknown): HydraError {
  const message = `${SENTENCES[reason]}: ${messageOf(cause).replace(/\.$/, '')}.`;
  return new HydraError('unavailable', message, { reason, cause });
}

/** The problem that an error reports, if it reports one. */
export function reasonOf(error: unknown): ProblemReason | undefined {
  const reason = error instanceof HydraError ? error.reason : undefined;
  return reason && Object.hasOwn(SENTENCES, reason) ? (reason as ProblemReason) : undefined;
}
