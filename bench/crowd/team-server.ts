import { scratchExchange, scratchStore } from '@libs/platform/testing/scratch';
import { freePort, runCli, type Server } from '../../tests/support/processes';
import { teamServers } from '../../tests/support/team-servers';
import { peakMegabytes } from '../measure';

/** The built product as four processes on MariaDB and RabbitMQ, open to visitors. */
export class TeamServer {
  private readonly store = scratchStore('mysql');
  private readonly exchange = scratchExchange();
  private servers: Server[] = [];
  readonly folder = this.store.settings.data;
  url = '';
  grpcAddress = '';

  async start(): Promise<void> {
    const [port, grpcPort] = [await freePort(), await freePort()];
    this.url = `http://127.0.0.1:${port}`;
    this.grpcAddress = `127.0.0.1:${grpcPort}`;
    const { env, servers } = await teamServers(
      { ...this.store.settings, ...this.exchange.settings },
      ['--port', `${port}`, '--grpc-port', `${grpcPort}`, '--public-read'],
    );
    this.servers = Object.values(servers).flat();
    for (const server of this.servers) server.env = env;
    await Promise.all(this.servers.map((server) => server.start()));
    while (!(await fetch(`${this.url}/healthz`)).ok);
  }

  async cli(...args: string[]): Promise<string> {
    const { status, stdout, stderr } = await runCli([...args, '--server', this.url]);
    if (status !== 0) throw new Error(`hydra-wn ${args.join(' ')}: ${stderr}`);
    return stdout;
  }

  /** Turns accounts on, as whoever knows the database's password can. Returns a token. */
  async firstAdministrator(password: string): Promise<string> {
    const { env } = this.servers[0];
    await runCli(['user', 'add', 'admin', '--role', 'administrator'], { env, input: password });
    const { status, stdout, stderr } = await runCli(['user', 'token', 'admin'], { env });
    if (status !== 0) throw new Error(stderr);
    return stdout.trim();
  }

  /** The sum of the processes' peaks. */
  peakMegabytes(): number {
    return this.servers.reduce((sum, { pid }) => sum + peakMegabytes(pid), 0);
  }

  async close(): Promise<void> {
    await Promise.all(this.servers.map((server) => server.stop('SIGKILL')));
    await this.store.drop();
    await this.exchange.drop();
  }
}
