// ONNX Runtime is 300 MB, and its install script downloads more from outside the registry. So it is
// no dependency: npm fetches it with the first model, and runs no script.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { HydraError, messageOf, property } from '@libs/platform/errors';

/** The types in package.json, onnxruntime-common, have the same version. */
const VERSION = '1.31.1';
export const RUNTIME_BYTES = 115_391_311;
const PACKAGE = path.join('node_modules', 'onnxruntime-node');

export function runtimeFolder(home: string): string {
  return path.join(home, `runtime-${VERSION}-${process.platform}-${process.arch}`);
}

export function hasRuntime(home: string): boolean {
  return existsSync(path.join(runtimeFolder(home), PACKAGE));
}

async function keepOnly(folder: string, name: string): Promise<string> {
  for (const other of await readdir(folder))
    if (other !== name) await rm(path.join(folder, other), { recursive: true });
  if (existsSync(path.join(folder, name))) return path.join(folder, name);
  const message = `ONNX Runtime has no build for ${process.platform} on ${process.arch}.`;
  throw new HydraError('failed_precondition', message);
}

/** npm brings the user's own registry, proxy and cache, and checks what it gets. */
export async function installRuntime(
  home: string,
  scratch: string,
  signal: AbortSignal,
): Promise<void> {
  const cwd = path.join(scratch, 'runtime');
  await mkdir(cwd);
  const manifest = { private: true, dependencies: { 'onnxruntime-node': VERSION } };
  await writeFile(path.join(cwd, 'package.json'), JSON.stringify(manifest));
  const flags = [
    '--ignore-scripts',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    '--prefix=.',
    '--global=false',
    '--dry-run=false',
  ];
  await promisify(execFile)('npm', ['install', ...flags, '--loglevel=error'], {
    cwd,
    signal,
    shell: process.platform === 'win32',
  }).catch((error: unknown) => {
    signal.throwIfAborted();
    const [cause] = (String(property(error, 'stderr')) || messageOf(error)).split('\n');
    throw new HydraError(
      'failed_precondition',
      `npm could not install onnxruntime-node ${VERSION} (${cause}). Without a registry, copy ${runtimeFolder(home)} from a machine that has one.`,
    );
  });
  const builds = path.join(cwd, PACKAGE, 'bin');
  for (const api of await readdir(builds))
    await keepOnly(await keepOnly(path.join(builds, api), process.platform), process.arch);
  await replaceFolder(cwd, runtimeFolder(home), scratch);
}

/** Puts a folder in another's place. What was there goes to `scratch`. */
export async function replaceFolder(from: string, to: string, scratch: string): Promise<void> {
  if (existsSync(to)) await rename(to, path.join(scratch, `old-${path.basename(to)}`));
  await rename(from, to).catch((error: unknown) => {
    // Another replica has put the same there meanwhile.
    if (!existsSync(to)) throw error;
  });
}
