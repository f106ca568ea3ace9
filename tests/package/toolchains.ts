// The two Nodes that the package is tried under, as environments for programs. Neither can compile.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '@libs/platform/package-files';
import { describeIf } from '@libs/platform/testing/servers';

/** `npm run test:package` sets this; `skip` means that it could not, and has said so. */
const CURRENT_NODE =
  process.env.HYDRA_TEST_CURRENT_NODE ?? packageFile('.cache', 'current-node', 'bin');

export const describeOnCurrentNode = describeIf(CURRENT_NODE !== 'skip');

function toolchain(bin: string, variables: Record<string, string>) {
  const env = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(
        ([name]) => !/^(HYDRA_|npm_(package|lifecycle)|npm_config_(local_)?prefix)/.test(name),
      ),
    ),
    PATH: `${bin}${path.delimiter}${process.env.PATH}`,
    NODE_GYP_FORCE_PYTHON: 'no-python',
    npm_config_loglevel: 'notice',
    npm_config_prefer_offline: 'true',
    ...variables,
  };
  return {
    /** Rejects with `code` and `stderr` if the program fails. */
    run: async (cwd: string, program: string, ...args: string[]) =>
      (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout,

    /** Starts a server, and waits for the address that it prints. */
    async serve(cwd: string, program: string, ...args: string[]) {
      // In a group of its own, since npm does not pass a signal on through its shell.
      const server = spawn(program, args, { cwd, env, detached: true });
      let log = '';
      server.stderr.on('data', (text) => (log += text));
      const closed = once(server, 'close');
      const [printed] = await Promise.race([once(server.stdout, 'data'), closed]);
      if (!Buffer.isBuffer(printed)) throw new Error(`The server did not start:\n${log}`);
      return {
        url: String(printed).trim(),
        log: () => log,
        async stop() {
          process.kill(-server.pid);
          await closed;
        },
      };
    },
  };
}

export type Toolchain = ReturnType<typeof toolchain>;

/** Keeps better-sqlite3 from downloading a binary, so that its install script fails on every machine. */
const NO_DOWNLOAD = { npm_config_build_from_source: 'true' };

export const currentNode = toolchain(CURRENT_NODE, NO_DOWNLOAD);

/** The Node that runs the tests. If the checkout has compiled SQLite, npm is offered that binary. */
export function ownNode(scratch: string) {
  const bin = path.dirname(process.execPath);
  const folder = packageFile('node_modules', 'better-sqlite3');
  const binary = 'build/Release/better_sqlite3.node';
  if (!existsSync(path.join(folder, binary))) return toolchain(bin, NO_DOWNLOAD);
  const { version } = jest.requireActual('better-sqlite3/package.json');
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}`;
  execFileSync('tar', ['-czf', path.join(scratch, `${name}.tar.gz`), binary], { cwd: folder });
  return toolchain(bin, { npm_config_better_sqlite3_local_prebuilds: scratch });
}
