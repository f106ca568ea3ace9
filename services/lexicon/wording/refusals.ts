import { type Details, HydraError } from '@libs/platform/errors';

/** An error's details are dropped on the way if they are much longer. */
const MAX_CURRENT_BYTES = 20_000;

export function invalid(message: string, details?: Details): HydraError {
  return new HydraError('invalid_argument', message, { details });
}

export function repeated(message: string, details?: Details): HydraError {
  return new HydraError('already_exists', message, { details });
}

/** The store does not hold what an operation expected. */
export function clash(message: string, id: number, field: string, current?: unknown): HydraError {
  const fits = Buffer.byteLength(JSON.stringify(current ?? '')) <= MAX_CURRENT_BYTES;
  return new HydraError('aborted', message, { details: { id, field, ...(fits && { current }) } });
}

export function gone(message: string, id: number): HydraError {
  return new HydraError('aborted', message, { details: { id, gone: true } });
}

/** The same refusal, with a lead-in and more details. Other errors pass unchanged. */
export function within(error: unknown, lead: string, details: Details): unknown {
  if (!(error instanceof HydraError) || error.transient) return error;
  return new HydraError(error.code, lead + error.message, {
    details: { ...error.details, ...details },
  });
}
