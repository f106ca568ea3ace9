import { type Details, type Explanation, HydraError } from '@libs/platform/errors';

/** An error's details are dropped on the way if they are much longer. */
const MAX_CURRENT_BYTES = 20_000;

/** The cause of a refusal as data, for one that a program can act on. */
type Cause = Omit<Explanation, 'message'>;

export function invalid(message: string, details?: Details, cause?: Cause): HydraError {
  return new HydraError('invalid_argument', message, { details, ...cause });
}

export function repeated(message: string, details?: Details, cause?: Cause): HydraError {
  return new HydraError('already_exists', message, { details, ...cause });
}

/** The store does not hold what an operation expected. */
export function clash(message: string, id: number, field: string, current?: unknown): HydraError {
  const fits = Buffer.byteLength(JSON.stringify(current ?? '')) <= MAX_CURRENT_BYTES;
  const details = { id, field, ...(fits && { current }) };
  const values = { id: String(id), field };
  return new HydraError('aborted', message, { details, reason: 'clash', values });
}

/** What an operation needs has been deleted. */
export function gone(message: string, id: number): HydraError {
  const values = { id: String(id) };
  return new HydraError('aborted', message, {
    details: { id, gone: true },
    reason: 'gone',
    values,
  });
}

/** A refusal with a lead-in and more details. Other errors pass unchanged. */
export function withLeadIn(error: unknown, lead: string, details: Details): unknown {
  if (!(error instanceof HydraError) || error.transient) return error;
  const { code, message, reason, values } = error;
  return new HydraError(code, lead + message, {
    details: { ...error.details, ...details },
    reason,
    values,
  });
}
