import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { packageFile } from '@libs/platform/package-files';
import type { ScratchServer } from './scratch-server';

/** `npm run test:data` installs the default one. */
const PYTHON =
  process.env['HYDRA_TEST_WN_PYTHON'] ?? packageFile('.cache', 'wn-python', 'bin', 'python');

/** Runs Python with the peers in a scratch server's folder, and gives what it prints. */
export async function python(
  { folder, server }: ScratchServer,
  ...args: string[]
): Promise<string> {
  const env = {
    ...process.env,
    HYDRA_SERVER: server.address,
    PYTHONPATH: packageFile('docs', 'examples'),
  };
  const run = promisify(execFile)(PYTHON, ['-B', '-W', 'ignore', ...args], {
    cwd: folder,
    env,
    maxBuffer: 2 ** 28,
  });
  return (await run).stdout;
}
