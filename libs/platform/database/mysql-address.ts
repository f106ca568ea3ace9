import { HydraError } from '../errors';
import { checkParameters, readAuthority } from '../server-url';
import type { StorageSettings } from './database';

export type MysqlSettings = StorageSettings & { readonly databaseUrl: string };

export interface MysqlAddress {
  readonly host: string;
  readonly port: number;
  readonly user: string;
  readonly password: string;
  readonly database?: string;
  readonly ssl?: { readonly ca?: string; readonly verifyIdentity: boolean };
}

/** `chain` checks who signed the certificate, and `host` also whose it is. */
type Tls = 'none' | 'chain' | 'host';

const TLS_PARAMETERS = new Map<string, Tls>([
  ['ssl=true', 'host'],
  ['ssl=false', 'none'],
  ['ssl-mode=required', 'host'],
  ['ssl-mode=verify_identity', 'host'],
  ['ssl-mode=verify_ca', 'chain'],
  ['ssl-mode=disabled', 'none'],
]);

const tlsAskedBy = (name: string, value: string): Tls | undefined =>
  TLS_PARAMETERS.get(`${name}=${value}`.toLowerCase());

/** Returns a warning for each parameter that has no effect. */
export function checkMysqlUrl(databaseUrl: string): string[] {
  return checkParameters(
    'HYDRA_DATABASE_URL',
    new URL(databaseUrl),
    (name, value) => tlsAskedBy(name, value) !== undefined,
    'For TLS write ?ssl=true, and name a private authority in HYDRA_DATABASE_CA.',
  );
}

function sslOf({ databaseUrl, databaseCa }: MysqlSettings): MysqlAddress['ssl'] {
  checkMysqlUrl(databaseUrl);
  const asked = [...new URL(databaseUrl).searchParams].flatMap((pair) => tlsAskedBy(...pair) ?? []);
  if (!databaseCa && asked.every((tls) => tls === 'none')) return undefined;
  if (asked.includes('none')) {
    const other = databaseCa ? 'HYDRA_DATABASE_CA' : 'another of its parameters';
    const message = `HYDRA_DATABASE_URL turns TLS off, but ${other} asks for it.`;
    throw new HydraError('invalid_argument', message);
  }
  return {
    ca: databaseCa && readAuthority('HYDRA_DATABASE_CA', databaseCa),
    verifyIdentity: !asked.includes('chain'),
  };
}

/** A service's schema is the URL's database name, `_` and the service's name. */
export function mysqlAddress(settings: MysqlSettings, service: string): MysqlAddress {
  const url = new URL(settings.databaseUrl);
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 3306),
    user: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: `${decodeURIComponent(url.pathname.slice(1)) || 'hydra'}_${service}`,
    ssl: sslOf(settings),
  };
}
