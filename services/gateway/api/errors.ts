import { type Code, HydraError, messageOf, property } from '@libs/platform/errors';
import type { Logger } from '@libs/platform/logger';
import { retryHeaders } from '@libs/platform/rpc/retry-after';
import type { ErrorRequestHandler } from 'express';

/** The Connect protocol's table; other codes are 500. */
const HTTP_STATUS: Partial<Record<Code, number>> = {
  canceled: 499,
  invalid_argument: 400,
  deadline_exceeded: 504,
  not_found: 404,
  already_exists: 409,
  permission_denied: 403,
  resource_exhausted: 429,
  failed_precondition: 400,
  aborted: 409,
  out_of_range: 400,
  unimplemented: 501,
  unavailable: 503,
  unauthenticated: 401,
};

const STATUS_OF_REASON = new Map<string | undefined, number>([
  ['json_needed', 415],
  ['post_needed', 405],
]);

/** Express and its body parser mark what is the client's fault with a status. */
export function errorOf(thrown: unknown): HydraError {
  const status = Number(property(thrown, 'status'));
  if (thrown instanceof HydraError || !(status >= 400 && status < 500))
    return HydraError.from(thrown);
  const limit = property(thrown, 'limit');
  const cause =
    typeof limit === 'number'
      ? `its body is over ${limit.toLocaleString('en')} bytes`
      : messageOf(thrown);
  return new HydraError('invalid_argument', `The request cannot be read: ${cause}.`);
}

export function httpStatusOf({ reason, code }: HydraError): number {
  return STATUS_OF_REASON.get(reason) ?? HTTP_STATUS[code] ?? 500;
}

export function answerErrors(log: Logger): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express counts the parameters
  return (thrown: unknown, request, response, _next) => {
    const error = errorOf(thrown);
    if (error.code === 'internal') log.error({ err: thrown, path: request.path }, 'failed');
    // A download that has begun can only be marked as broken by cutting it off.
    if (response.headersSent) return void response.destroy();
    response.set(retryHeaders(error));
    response.status(httpStatusOf(error)).json(error);
  };
}
