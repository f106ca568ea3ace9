import { setTimeout as sleep } from 'node:timers/promises';
import { SERVICES } from '@proto/services';
import { StoreServiceDefinition } from '@proto/store/v1/store';
import type { Database } from './database/database';
import { type Migrations, openDatabase } from './database/open';
import { HydraError } from './errors';
import type { EventBus } from './events/bus';
import { MemoryBus } from './events/memory-bus';
import { Jobs } from './rpc/jobs/jobs';
import { createLogger, type Logger } from './logger';
import { Connection } from './rpc/client';
import { ownerOf } from './rpc/definition';
import { RpcServer } from './rpc/server';
import { readCaller } from './rpc/wire';
import type { RunningService, ServiceContext, StartService } from './service';
import { addressOf, type Settings } from './settings';
import { storeBinding } from './store-service';

export const SERVICE_NAMES = ['lexicon', 'query', 'annotation'] as const;
export type ServiceName = (typeof SERVICE_NAMES)[number];

const DATABASE_RETRY_MS = 1_000;

/** Runs any of the services in this process, on one gRPC port, and connects to the others. */
export class Host {
  readonly log: Logger;
  /** One queue for all that runs in this process. */
  readonly jobs: Jobs;
  private readonly running = new Map<string, RunningService>();
  private readonly databases = new Map<string, Database<unknown>>();
  private readonly connections = new Map<string, Connection>();
  private readonly stopping = new AbortController();
  private readonly localAddresses = new Map<string, string>();
  private server?: RpcServer;

  private constructor(
    readonly settings: Settings,
    readonly bus: EventBus,
    log: Logger,
  ) {
    this.log = log;
    this.jobs = new Jobs(settings);
  }

  static async create(settings: Settings): Promise<Host> {
    const log = createLogger(settings);
    if (!settings.brokerUrl) return new Host(settings, new MemoryBus(log), log);
    const { RabbitBus } = await import('./events/rabbit-bus');
    const bus = new RabbitBus(settings.brokerUrl, settings.exchange, log, settings);
    return new Host(settings, bus, log);
  }

  /** Resolves with the gRPC address once every service is serving. */
  async serve(
    services: Partial<Record<ServiceName, StartService>>,
    { host, port } = { host: '127.0.0.1', port: 0 },
  ): Promise<string> {
    const server = new RpcServer({
      host,
      port,
      tls: this.settings,
      limits: this.settings,
      log: this.log,
      services: [...SERVICES.filter((each) => ownerOf(each) in services), StoreServiceDefinition],
      authenticate: (metadata) => readCaller(metadata, this.settings.serviceToken),
      jobs: this.jobs,
    });
    this.server = server;
    const address = addressOf(host, await server.listen());
    const starts = Object.entries(services);
    for (const [name] of starts) this.localAddresses.set(name, address);
    for (const [name, start] of starts) {
      const service = await start(this.context(name));
      this.running.set(name, service);
      server.serve(service.bindings);
    }
    server.serve([storeBinding(this.running, this.databases, this.bus)]);
    return address;
  }

  warmUp(): void {
    for (const service of this.running.values()) service.warmUp?.();
  }

  context(name: string): ServiceContext {
    const log = this.log.child({ service: name });
    return {
      settings: this.settings,
      log,
      bus: this.bus,
      openDatabase: (migrations) => this.openDatabase(name, migrations, log),
      connect: (service) => this.connection(ownerOf(service) as ServiceName).client(service),
    };
  }

  connection(name: ServiceName): Connection {
    const address = this.localAddresses.get(name) ?? this.settings[`${name}Address`];
    let connection = this.connections.get(name);
    if (!connection) {
      connection = new Connection({
        name,
        address,
        token: this.settings.serviceToken,
        tls: this.settings,
      });
      this.connections.set(name, connection);
    }
    return connection;
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await this.server?.close();
    await Promise.all([...this.running.values()].map((service) => service.stop()));
    await this.bus.close();
    for (const connection of this.connections.values()) connection.close();
    for (const database of this.databases.values()) await database.close();
  }

  private async openDatabase<Tables>(
    name: string,
    migrations: Migrations,
    log: Logger,
  ): Promise<Database<Tables>> {
    for (let lastFault = ''; ;) {
      try {
        const database = await openDatabase<Tables>(this.settings, name, migrations, log);
        this.databases.set(name, database as Database<unknown>);
        return database;
      } catch (error) {
        if (!(error instanceof HydraError && error.transient)) throw error;
        if (error.message !== lastFault) log.warn(`${error.message} Retrying.`);
        lastFault = error.message;
        await sleep(DATABASE_RETRY_MS, undefined, { signal: this.stopping.signal });
      }
    }
  }
}
