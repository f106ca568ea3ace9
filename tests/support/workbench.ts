import { httpClient } from '@libs/platform/http/client';
import type { ServiceDefinition } from '@libs/platform/rpc/definition';
import { eventually } from '@libs/platform/testing/eventually';
import { scratchExchange, scratchStore } from '@libs/platform/testing/scratch';
import { describeIf, hasBroker, hasMysql } from '@libs/platform/testing/servers';
import { copyPreparedStore, type PreparedStore } from './prepared-stores';
import { freePort, runCli, Server } from './processes';
import { teamServers } from './team-servers';

export type Topology = 'embedded' | 'separate';

export const describeTeamServer = describeIf(hasMysql && hasBroker);

/** Runs the same tests on one process with SQLite, and on separate ones with MariaDB and RabbitMQ. */
export function describeEachTopology(title: string, tests: (topology: Topology) => void) {
  describe(`${title}, embedded`, () => tests('embedded'));
  describeTeamServer(`${title}, in separate processes`, () => tests('separate'));
}

export interface WorkbenchOptions {
  topology?: Topology;
  /** Lets an embedded server load WordNet 3.0 and the sample text, as on a first run. */
  firstRun?: boolean;
  /** What an embedded server's store holds at its start. */
  prepared?: PreparedStore;
  /** How many of each service there are, in separate processes. */
  replicas?: number;
  /** `HYDRA_*` settings. A function may rewrite those made here. */
  env?: Record<string, string> | ((env: Record<string, string>) => Record<string, string>);
}

/** Starts the built product on a store of its own. */
export async function startWorkbench(options: WorkbenchOptions = {}) {
  const { topology = 'embedded', replicas = 1 } = options;
  const separate = topology === 'separate';
  const store = scratchStore(separate ? 'mysql' : 'sqlite');
  const importReport =
    options.prepared && (await copyPreparedStore(options.prepared, store.settings.data));
  const exchange = separate ? scratchExchange() : undefined;
  const [port, grpcPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  let env: Record<string, string> = { HYDRA_DATA: store.settings.data };
  const servers: Record<string, Server[]> = {};

  const listen = ['--port', `${port}`, '--grpc-port', `${grpcPort}`];
  if (exchange) {
    const team = await teamServers({ ...store.settings, ...exchange.settings }, listen, replicas);
    Object.assign(env, team.env);
    Object.assign(servers, team.servers);
  } else {
    servers.all = [new Server(options.firstRun ? listen : [...listen, '--empty'])];
  }
  env = typeof options.env === 'function' ? options.env(env) : { ...env, ...options.env };
  const all = () => Object.values(servers).flat();
  for (const server of all()) server.env = env;

  async function healthy() {
    await eventually(async () => {
      const health = await (await fetch(`${url}/healthz`)).json();
      if (health.status !== 'ok') throw new Error(JSON.stringify(health));
    });
  }
  async function start() {
    await Promise.all(all().map((server) => server.start()));
    if (separate) await healthy();
  }
  const stop = (signal?: NodeJS.Signals) => Promise.all(all().map((each) => each.stop(signal)));
  async function close() {
    await stop('SIGKILL');
    await store.drop();
    await exchange?.drop();
  }

  await start().catch(async (error) => {
    await close();
    throw error;
  });
  return {
    url,
    grpcAddress: `127.0.0.1:${grpcPort}`,
    /** A scratch folder, which is also the embedded server's data folder. */
    data: store.settings.data,
    /** The JSON that the prepared store's import printed. */
    importReport,
    env,
    /** `all` when embedded, else `lexicon`, `query`, `annotation` and `gateway`. */
    servers,
    /** Calls the JSON API, as `tester` unless a name or a token is given. */
    client: <Service extends ServiceDefinition>(
      service: Service,
      { name = 'tester', token = '' } = {},
    ) =>
      httpClient(service, {
        url,
        headers: () =>
          token ? { authorization: `Bearer ${token}` } : { 'hydra-user': encodeURIComponent(name) },
      }),
    /** Runs `hydra-wn` against this workbench. */
    cli: (args: string[], input = '') =>
      runCli([...args, ...(separate ? ['--server', url] : ['--data', store.settings.data])], {
        input,
      }),
    healthy,
    start,
    stop,
    /** Comes back on the same store and address. */
    async restart(signal?: NodeJS.Signals) {
      await stop(signal);
      await start();
    },
    close,
  };
}

export type Workbench = Awaited<ReturnType<typeof startWorkbench>>;
