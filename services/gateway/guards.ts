import { randomBytes } from 'node:crypto';
import { HydraError } from '@libs/platform/errors';
import { isLoopback, type Settings } from '@libs/platform/settings';
import type { RequestHandler, Response } from 'express';
import helmet from 'helmet';
import { answerPreflight, isInvited } from './api/cors';

function parse(url: string): URL | undefined {
  return URL.canParse(url) ? new URL(url) : undefined;
}

/**
 * Keeps other sites out. A foreign Host is how DNS rebinding reaches a loopback server, and a
 * foreign Origin is how another site's page sends a request with the visitor's cookies.
 */
export function refuseForeignRequests(settings: Settings): RequestHandler {
  const { host, allowedHosts } = settings;
  const anyHost = !isLoopback(host) && allowedHosts.length === 0;
  return (request, response, next) => {
    const { headers, path } = request;
    const name = parse(`http://${headers.host}`)?.hostname.replace(/^\[|\]$/g, '') ?? '';
    if (!anyHost && !isLoopback(name) && !allowedHosts.includes(name)) {
      const message = `This server does not answer to the name "${name}" (HYDRA_ALLOWED_HOSTS).`;
      throw new HydraError('permission_denied', message);
    }
    if (isInvited(request, response, settings)) {
      return request.method === 'OPTIONS' ? answerPreflight(request, response) : next();
    }
    const origin = parse(headers.origin ?? '');
    const foreignOrigin =
      headers.origin !== undefined &&
      (!origin || origin.host !== parse(`${origin.protocol}//${headers.host}`)?.host);
    const foreignSite = ['cross-site', 'same-site'].includes(String(headers['sec-fetch-site']));
    // Another site may link to a page, but not to the API.
    if (foreignOrigin || (foreignSite && /^\/api\//i.test(path))) {
      const message =
        'Requests from other sites are refused, unless HYDRA_CORS_ORIGINS names them.';
      throw new HydraError('permission_denied', message);
    }
    next();
  };
}

/** The nonce that lets this response's page add its own style elements. */
export function nonceOf(response: Response): string {
  return (response.locals['nonce'] ??= randomBytes(16).toString('base64')) as string;
}

/** The headers of every response; `pagePolicy` widens them for the web app. */
export const securityHeaders: RequestHandler = helmet({
  contentSecurityPolicy: {
    useDefaults: false,
    directives: { defaultSrc: ["'none'"], frameAncestors: ["'none'"] },
  },
  // With `no-referrer` a browser may send `Origin: null` to its own site.
  referrerPolicy: { policy: 'same-origin' },
  // Whether a host is HTTPS only is for the proxy that ends TLS to say.
  strictTransportSecurity: false,
});

export const pagePolicy: RequestHandler = helmet.contentSecurityPolicy({
  useDefaults: false,
  directives: {
    defaultSrc: ["'self'"],
    scriptSrc: ["'self'"],
    styleSrc: ["'self'", (_request, response) => `'nonce-${nonceOf(response as Response)}'`],
    imgSrc: ["'self'", 'data:', 'blob:'],
    objectSrc: ["'none'"],
    baseUri: ["'self'"],
    formAction: ["'self'"],
    frameAncestors: ["'none'"],
  },
});
