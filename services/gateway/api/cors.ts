import {
  PROGRESS_HEADER,
  WARNING_REASONS_HEADER,
  WARNINGS_HEADER,
} from '@libs/platform/http/client';
import { REQUEST_ID_KEY } from '@libs/platform/rpc/wire';
import type { Settings } from '@libs/platform/settings';
import type { Request, Response } from 'express';

const EXPOSED = [
  'etag',
  'retry-after',
  'content-disposition',
  REQUEST_ID_KEY,
  PROGRESS_HEADER,
  WARNINGS_HEADER,
  WARNING_REASONS_HEADER,
].join(', ');

/**
 * Whether a page of a named origin is calling, in which case the response says that it may. Such a page
 * acts by a token or as a visitor, never as whoever is signed in to this browser.
 */
export function isInvited(
  request: Request,
  response: Response,
  { corsOrigins }: Settings,
): boolean {
  if (corsOrigins.length === 0) return false;
  response.vary('origin');
  const { origin = '', 'sec-fetch-site': site } = request.headers;
  const ownPage = site === 'same-origin' || origin === `${request.protocol}://${request.host}`;
  if (!corsOrigins.includes(origin) || ownPage || /^\/api\/sign-/i.test(request.path)) return false;
  delete request.headers.cookie;
  response.set({ 'access-control-allow-origin': origin, 'access-control-expose-headers': EXPOSED });
  return true;
}

export function answerPreflight(request: Request, response: Response): void {
  response.set({
    'access-control-allow-methods': 'GET, HEAD, POST',
    'access-control-allow-headers': request.get('access-control-request-headers') ?? '',
    'access-control-max-age': '7200',
  });
  response.status(204).end();
}
