import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { packageFile } from '@libs/platform/package-files';
import { spawnCommand } from '../../infra/test/command';

type Environment = Record<string, string | undefined>;

/** Starts the built command, and gathers its output. */
function spawnCli(args: string[], env: Environment) {
  const child = spawnCommand(packageFile(), args, env);
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  return { child, output };
}

/** Runs `hydra-wn` to its end. */
export async function runCli(args: string[], { env = {} as Environment, input = '' } = {}) {
  const { child, output } = spawnCli(args, env);
  child.stdin.on('error', () => undefined).end(input);
  const [status] = (await once(child, 'close')) as [number | null];
  return { status, ...output };
}

/** A `hydra-wn serve` that can be stopped, killed and started again. */
export class Server {
  /** What it printed once it was ready. */
  address = '';
  output = { stdout: '', stderr: '' };
  private child?: ChildProcess;

  constructor(
    public args: string[],
    public env: Environment = {},
  ) {}

  get pid() {
    return this.child?.pid;
  }

  async start() {
    const { child, output } = spawnCli(['serve', ...this.args], this.env);
    this.child = child;
    this.output = output;
    this.address = await new Promise((resolve, reject) => {
      child.stdout.on('data', () => output.stdout.includes('\n') && resolve(output.stdout.trim()));
      child.once('close', (status) =>
        reject(new Error(`serve ended (${status}): ${output.stderr}`)),
      );
    });
    return this;
  }

  /** Resolves with the exit status. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    const child = this.child;
    if (child && child.exitCode === null && child.signalCode === null) {
      child.kill(signal);
      await once(child, 'close');
    }
    return child?.exitCode;
  }
}

const PORTS_EACH = 2_000;
const FIRST_PORT = 10_000 + PORTS_EACH * (Number(process.env['JEST_WORKER_ID'] ?? 0) % 11);
let portsGiven = Math.floor(Math.random() * PORTS_EACH);

/**
 * A port that is free now. It lies below the range that the system hands out, so no outgoing
 * connection takes it while its server restarts. Each of jest's workers takes its own in turn, so
 * none is given twice before its server has started.
 */
export async function freePort(): Promise<number> {
  const server = createServer().listen(FIRST_PORT + (portsGiven++ % PORTS_EACH), '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch {
    return freePort();
  }
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}
