import { userInfo } from 'node:os';
import { HydraError } from '@libs/platform/errors';
import type { ServiceName } from '@libs/platform/host';
import { type Endpoint, type HttpClient, httpClient } from '@libs/platform/http/client';
import type { ServiceDefinition } from '@libs/platform/rpc/definition';
import { readSettings, type Settings } from '@libs/platform/settings';
import type { Command } from 'commander';
import { jobStatus } from '../job-status';
import { claimFolder, FolderLock } from './data-folder';
import { START } from './services';

/** The options that every command takes. */
export interface GlobalOptions {
  data?: string;
  server?: string;
  token?: string;
  json?: boolean;
}

/** A running workbench, wherever it runs. */
export interface Workbench {
  /** Whether it was started for this command, and ends with it. */
  readonly temporary?: boolean;
  client<Service extends ServiceDefinition>(service: Service): HttpClient<Service>;
}

/** What a workbench that is started for a command must have. */
interface Needs {
  /** The services besides the gateway; by default all. */
  readonly needs?: readonly ServiceName[];
  /** The worker that the command's job runs in. */
  readonly worker?: string;
}

/** The name that work is signed with where no account says otherwise. */
function userName(): string {
  try {
    return process.env['HYDRA_USER'] || userInfo().username;
  } catch {
    // A container may run under a user id that has no name.
    return '';
  }
}

export function workbenchAt(url: string, token?: string): Workbench {
  const headers = {
    'hydra-user': encodeURIComponent(userName()),
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const endpoint: Endpoint = {
    url,
    headers: () => headers,
    onProgress: jobStatus(),
    patient: true,
  };
  return { client: (service) => httpClient(service, endpoint) };
}

function serverUrl(server: string): string {
  if (/^https?:\/\//i.test(server) && URL.canParse(server)) return server.replace(/\/+$/, '');
  throw new HydraError('invalid_argument', `--server: expected http://HOST:PORT, not "${server}".`);
}

/** The `--server` in force. `--data` wins over the variable, so that it is never ignored. */
export function chosenServer({ server, data }: GlobalOptions): string | undefined {
  if (server && data)
    throw new HydraError('invalid_argument', 'Give --data or --server, not both.');
  return server ?? (data ? undefined : process.env['HYDRA_SERVER'] || undefined);
}

/**
 * Runs a command against `--server`, else against the server that is running on the data folder,
 * else against a workbench started for this command alone.
 */
export async function withWorkbench<Result>(
  command: Command,
  work: (workbench: Workbench) => Promise<Result>,
  { needs, worker }: Needs = {},
): Promise<Result> {
  const options = command.optsWithGlobals<GlobalOptions>();
  const server = chosenServer(options);
  if (server) return work(workbenchAt(serverUrl(server), options.token));

  const settings = readSettings({ data: options.data });
  const claim = await claimFolder(settings.data);
  if (!(claim instanceof FolderLock)) return work(workbenchAt(claim.url, claim.token));
  try {
    if (worker) (await import('@libs/platform/workers')).expectJob(worker);
    const { startEmbedded } = await import('./embedded');
    const services = needs && Object.fromEntries(needs.map((name) => [name, START[name]]));
    const embedded = await startEmbedded(await privately(settings), services);
    const workbench = { ...workbenchAt(embedded.url, embedded.token), temporary: true };
    return await work(workbench).finally(() => embedded.stop());
  } finally {
    claim.release();
  }
}

async function privately(settings: Settings): Promise<Settings> {
  const loopback = { ...settings, host: '127.0.0.1', port: 0, grpcPort: 0 };
  if (!settings.databaseUrl) return loopback;
  const { requireDatabase } = await import('./database-prompt');
  return requireDatabase(loopback);
}
