import { property } from '@libs/platform/errors';
import { bearerToken, decodeHeader, USER_KEY } from '@libs/platform/rpc/wire';
import { parse as parseCookies } from 'cookie';
import { type CookieOptions, json, type Request, type Response, Router } from 'express';
import { ipKeyGenerator } from 'express-rate-limit';
import type { Accounts } from './accounts';
import { type Credentials, SESSION_MS } from './credentials';
import type { Doorkeeper, Claim } from './doorkeeper';
import { checkName } from './names';
import type { Asker } from './password-desk';

const SESSION_COOKIE = 'hydra_session';
const NAME_COOKIE = 'hydra_name';
const NAME_MS = 365 * 24 * 60 * 60 * 1000;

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

function askerOf(request: Request, response: Response): Asker {
  const gone = new AbortController();
  response.once('close', () => gone.abort());
  return { party: `address ${ipKeyGenerator(request.ip ?? '')}`, signal: gone.signal };
}

/** `POST /api/sign-in` with a name, and a password where there are accounts; `POST /api/sign-out`. */
export function signInRoutes(
  accounts: Accounts,
  credentials: Credentials,
  doorkeeper: Doorkeeper,
): Router {
  const routes = Router();
  routes.post('/api/sign-in', json({ limit: '10kb' }), async (request, response) => {
    const [name, password] = [field(request, 'name'), field(request, 'password')];
    const options = cookieOptions(request);
    if (await doorkeeper.needsAccount()) {
      const secret = await accounts.signIn(name, password, askerOf(request, response));
      response.cookie(SESSION_COOKIE, secret, { ...options, maxAge: SESSION_MS });
    } else {
      response.cookie(NAME_COOKIE, checkName(name), { ...options, maxAge: NAME_MS });
    }
    response.json({});
  });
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
