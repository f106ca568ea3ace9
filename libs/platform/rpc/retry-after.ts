import type { HydraError } from '../errors';

/** How many seconds a refusal asks its caller to wait, if it says. */
export function retryAfter({ details }: HydraError): number | undefined {
  const seconds = details?.['retryAfter'];
  return typeof seconds === 'number' ? seconds : undefined;
}

/** The same, as an HTTP header or a gRPC trailer. */
export function retryHeaders(error: HydraError): Record<string, string> {
  const seconds = retryAfter(error);
  return seconds === undefined ? {} : { 'retry-after': String(seconds) };
}
