import { reachMysql } from '@libs/platform/database/mysql';
import { checkMysqlUrl } from '@libs/platform/database/mysql-address';
import { HydraError, messageOf } from '@libs/platform/errors';
import { createLogger } from '@libs/platform/logger';
import type { Settings } from '@libs/platform/settings';
import { ask, hasTerminal } from '../terminal';

/** Checks the database's URL. While that cannot be reached, asks a user at a terminal where it is. */
export async function withReachableDatabase(
  settings: Settings,
  service: string,
): Promise<Settings> {
  if (!settings.databaseUrl) return settings;
  for (const warning of checkMysqlUrl(settings.databaseUrl)) createLogger(settings).warn(warning);
  if (!hasTerminal()) return settings;
  const url = new URL(settings.databaseUrl);
  const askPart = async (question: string, encoded: string, secret = false): Promise<string> =>
    encodeURIComponent(await ask(question, { fallback: decodeURIComponent(encoded), secret }));
  for (;;) {
    try {
      const answered = { ...settings, databaseUrl: url.href };
      await reachMysql(answered, service);
      return answered;
    } catch (error) {
      if (!HydraError.from(error).transient) throw error;
      console.error(messageOf(error));
    }
    url.host = await ask('Host', { fallback: url.host });
    url.pathname = `/${await askPart('Database', url.pathname.slice(1) || 'hydra')}`;
    url.username = await askPart('User', url.username);
    url.password = await askPart('Password', url.password, true);
  }
}

/** A server waits for its database, but a command that nobody can be asked for fails. */
export async function requireDatabase(given: Settings): Promise<Settings> {
  const settings = await withReachableDatabase(given, 'gateway');
  const { databaseUrl } = settings;
  if (databaseUrl) await reachMysql({ ...settings, databaseUrl }, 'gateway');
  return settings;
}
