import { HydraError, property } from '@libs/platform/errors';
import { nameKey } from '@libs/platform/names';
import { bearerToken, decodeHeader, USER_KEY } from '@libs/platform/rpc/wire';
import { parse as parseCookies } from 'cookie';
import { type CookieOptions, json, type Request, type RequestHandler, Router } from 'express';
import { type Options, rateLimit } from 'express-rate-limit';
import type { Accounts } from './accounts';
import { type Credentials, SESSION_MS } from './credentials';
import type { Doorkeeper, Claim } from './doorkeeper';
import { checkName } from './names';

const SESSION_COOKIE = 'hydra_session';
const NAME_COOKIE = 'hydra_name';
const NAME_MS = 365 * 24 * 60 * 60 * 1000;
const WINDOW_MINUTES = 15;
const FAILURES_PER_NAME = 10;
const FAILURES_PER_ADDRESS = 50;

export function claimOf({ headers }: Request): Claim {
  const cookies = parseCookies(headers.cookie ?? '');
  return {
    token: bearerToken(headers.authorization),
    session: cookies[SESSION_COOKIE],
    name: decodeHeader(String(headers[USER_KEY] ?? '')) || (cookies[NAME_COOKIE] ?? ''),
  };
}

function field(request: Request, name: string): string {
  const value = property(request.body, name);
  return typeof value === 'string' ? value : '';
}

function cookieOptions(request: Request): CookieOptions {
  // A proxy that ends TLS may hide it from us, but not from the browser's Origin header.
  const secure = request.secure || request.headers.origin?.startsWith('https:');
  return { httpOnly: true, sameSite: 'strict', secure, path: '/' };
}

function limitFailures(options: Partial<Options>): RequestHandler {
  const message = `Too many failed attempts. Try again in ${WINDOW_MINUTES} minutes.`;
  return rateLimit({
    windowMs: WINDOW_MINUTES * 60_000,
    skipSuccessfulRequests: true,
    legacyHeaders: false,
    validate: false,
    handler: (_request, _response, next) => next(new HydraError('resource_exhausted', message)),
    ...options,
  });
}

/** `POST /api/sign-in` with a name, and a password where there are accounts; `POST /api/sign-out`. */
export function signInRoutes(
  accounts: Accounts,
  credentials: Credentials,
  doorkeeper: Doorkeeper,
): Router {
  const routes = Router();
  routes.post(
    '/api/sign-in',
    json({ limit: '10kb' }),
    limitFailures({ limit: FAILURES_PER_ADDRESS }),
    limitFailures({
      limit: FAILURES_PER_NAME,
      keyGenerator: (request) => nameKey(field(request, 'name')),
    }),
    async (request, response) => {
      const name = field(request, 'name');
      if (!(await doorkeeper.needsAccount())) {
        response.cookie(NAME_COOKIE, checkName(name), {
          ...cookieOptions(request),
          maxAge: NAME_MS,
        });
      } else if (await accounts.verify(name, field(request, 'password'))) {
        const { secret } = await credentials.issue('session', name);
        response.cookie(SESSION_COOKIE, secret, { ...cookieOptions(request), maxAge: SESSION_MS });
      } else {
        throw new HydraError('unauthenticated', 'The name or the password is wrong.');
      }
      response.json({});
    },
  );
  routes.post('/api/sign-out', async (request, response) => {
    const { session } = claimOf(request);
    if (session) await credentials.endSession(session);
    for (const name of [SESSION_COOKIE, NAME_COOKIE]) {
      response.clearCookie(name, cookieOptions(request));
    }
    response.json({});
  });
  return routes;
}
