// What the URLs of the database and of the broker have in common.
import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { HydraError, messageOf } from './errors';

const ABOUT_TLS = /ssl|tls|cert|verify|secure|encrypt|^(ca|key)(file)?$/i;
const DECLINES = /^(false|0|no|off|disabled?|prefer(red)?)$/i;

/**
 * Returns a warning for each parameter that is not `understood`. One that may ask for TLS is refused
 * instead, with `advice`, since the link would be less safe than its owner believes.
 */
export function checkParameters(
  variable: string,
  url: URL,
  understood: (name: string, value: string) => boolean,
  advice: string,
): string[] {
  return [...url.searchParams].flatMap(([name, value]) => {
    if (understood(name, value)) return [];
    // A value may be a password, so it is never repeated.
    const fault = `${variable}: the parameter "${name}", or its value, is not known`;
    if (!ABOUT_TLS.test(name) || DECLINES.test(value)) return [`${fault}, and has no effect.`];
    throw new HydraError('invalid_argument', `${fault}. ${advice}`);
  });
}

/** Reads the certificates of a private authority. */
export function readAuthority(variable: string, file: string): string {
  try {
    const pem = readFileSync(file, 'utf8');
    // TLS itself would pass over a file that holds no certificate.
    new X509Certificate(pem);
    return pem;
  } catch (error) {
    const message = `${variable}: cannot read a PEM certificate from ${file}: ${messageOf(error)}`;
    throw new HydraError('invalid_argument', message);
  }
}
