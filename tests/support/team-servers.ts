import { randomBytes } from 'node:crypto';
import { freePort, Server } from './processes';

/** A process for each service and for the gateway, not yet started, and the settings that they share. */
export async function teamServers(
  settings: { databaseUrl?: string; brokerUrl: string; exchange: string },
  gatewayArgs: string[],
  replicas = 1,
) {
  const env: Record<string, string | undefined> = {
    HYDRA_DATABASE_URL: settings.databaseUrl,
    HYDRA_BROKER_URL: settings.brokerUrl,
    HYDRA_EXCHANGE: settings.exchange,
    HYDRA_SERVICE_TOKEN: randomBytes(16).toString('hex'),
  };
  const servers: Record<string, Server[]> = {};
  for (const name of ['lexicon', 'query', 'annotation']) {
    const ports = await Promise.all(Array.from({ length: replicas }, freePort));
    env[`HYDRA_${name.toUpperCase()}_ADDRESS`] = ports.map((each) => `127.0.0.1:${each}`).join();
    servers[name] = ports.map((each) => new Server(['--service', name, '--port', `${each}`]));
  }
  servers['gateway'] = [new Server(['--service', 'gateway', ...gatewayArgs])];
  return { env, servers };
}
