import { HydraError } from '@libs/platform/errors';
import { Host } from '@libs/platform/host';
import { createLogger } from '@libs/platform/logger';
import { addressOf, isLoopback, type Settings, variableOf } from '@libs/platform/settings';
import { isReachable } from '../../services/gateway/accounts/doorkeeper';
import { startGateway } from '../../services/gateway/service';
import { workbenchAt } from './connect';
import { lockFolder } from './data-folder';
import { withReachableDatabase } from './database-prompt';
import { startEmbedded } from './embedded';
import { fillNewStore } from './first-run';
import { type ProcessName, START } from './services';

const NO_ACCOUNTS =
  'A server that other machines can reach needs accounts, and this one has none. ' +
  'Create the first with: hydra-wn user add NAME --role administrator';

/** Within the 10 seconds that Docker gives, and after the calls' own moment to finish. */
const STOP_MS = 8_000;

/** What is acknowledged is stored, and the rest is rolled back, so a process may end at any point. */
function endAnyway(settings: Settings): void {
  createLogger(settings).warn('Stopping without waiting any longer for unfinished work.');
  process.exit();
}

/** Prints the address, and waits for the first request to stop. A second one kills the process. */
function ready(address: string, settings: Settings): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      setTimeout(endAnyway, STOP_MS, settings).unref();
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
    console.log(address);
  });
}

/** Runs the whole workbench in this process. */
export async function serveAll(given: Settings, { empty = false }): Promise<void> {
  const lock = lockFolder(given.data);
  try {
    const settings = await withReachableDatabase(given, 'gateway');
    const embedded = await startEmbedded(settings);
    const { url, token, gateway } = embedded;
    try {
      if (gateway.lockedOut) throw new HydraError('failed_precondition', NO_ACCOUNTS);
      if (!empty) await fillNewStore(workbenchAt(url, token), settings.data);
      embedded.warmUp();
      lock.announce({ url, token, grpc: gateway.grpcAddress, pid: process.pid });
      console.error(
        `Data in ${settings.data}, gRPC on ${gateway.grpcAddress}. Ctrl+C stops. Open:`,
      );
      await ready(`http://${addressOf(settings.host, gateway.port)}`, settings);
    } finally {
      await embedded.stop();
    }
  } finally {
    lock.release();
  }
}

function requireTeamSettings(name: ProcessName, settings: Settings): void {
  const exposed = name === 'gateway' ? isReachable(settings) : !isLoopback(settings.host);
  const needed = { databaseUrl: name !== 'query', brokerUrl: true, serviceToken: exposed };
  const missing = Object.entries(needed)
    .filter(([setting, isNeeded]) => isNeeded && !settings[setting as keyof Settings])
    .map(([setting]) => variableOf(setting));
  if (missing.length === 0) return;
  throw new HydraError(
    'invalid_argument',
    `To run the ${name} alone, set ${missing.join(' and ')}.`,
  );
}

/** Runs one service, or the gateway, of a team server. */
export async function serveOne(
  name: ProcessName,
  given: Settings,
  { portGiven }: { portGiven: boolean },
): Promise<void> {
  requireTeamSettings(name, given);
  const settings = name === 'query' ? given : await withReachableDatabase(given, name);
  const host = await Host.create(settings);
  try {
    if (name === 'gateway') {
      const gateway = await startGateway(host, settings);
      if (gateway.lockedOut) host.log.warn(NO_ACCOUNTS);
      host.log.info({ grpc: gateway.grpcAddress }, 'serving');
      await ready(`http://${addressOf(settings.host, gateway.port)}`, settings);
      await gateway.stop();
    } else {
      const port = portGiven ? settings.port : Number(settings[`${name}Address`].split(':').at(-1));
      const address = await host.serve({ [name]: START[name] }, { host: settings.host, port });
      host.warmUp();
      await ready(`grpc://${address}`, settings);
    }
  } finally {
    await host.stop();
  }
}
