// Makes a model ready to run. All is done in a scratch folder, so a failure leaves things as they were.
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { copyFile, mkdir, mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import path from 'node:path';
import { HydraError, messageOf } from '@libs/platform/errors';
import type { Progress } from '@proto/files/v1/files';
import { EncoderProcess } from '../running/encoder-process';
import { DEFAULT_MODEL } from './default-model';
import { download, findOnHub } from './hub';
import { checksumOf, writeManifest } from '../running/manifest';
import { neededFiles } from './model-files';
import { installRuntime, replaceFolder, runtimeFolder } from './runtime';

/** Where a model comes from. Another replica can get the same from this. */
export interface Model {
  /** A name on the hub, or a folder's absolute path. */
  readonly source: string;
  /** On the hub; empty for the latest, and for a folder. */
  readonly revision: string;
  /** Of its files as they were published; empty for whatever they are. */
  readonly digest: string;
}

export interface Installation {
  /** The folder that holds the runtime and the models. */
  readonly home: string;
  readonly signal: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

const SCRATCH = 'installing-';
const ABANDONED_MS = 24 * 3_600_000;

export function modelFolder(home: string, { digest }: Pick<Model, 'digest'>): string {
  return path.join(home, `model-${digest}`);
}

/** Deletes every model but one, and what a crash has left. */
export async function tidy(home: string, kept?: Model): Promise<void> {
  for (const name of await readdir(home).catch(() => [])) {
    const folder = path.join(home, name);
    const age = await stat(folder).then(
      ({ mtimeMs }) => Date.now() - mtimeMs,
      () => 0,
    );
    const isOther = name.startsWith('model-') && folder !== (kept && modelFolder(home, kept));
    if (isOther || (name.startsWith(SCRATCH) && age > ABANDONED_MS))
      await rm(folder, { recursive: true, force: true });
  }
}

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) throw new HydraError('not_found', `The server has no folder ${folder}.`);
  const has = (name: string): boolean => existsSync(path.join(folder, name));
  return neededFiles(folder, has);
}

/** Runs one step in a process of its own. */
async function trying(
  source: string,
  signal: AbortSignal,
  step: (process: EncoderProcess) => Promise<unknown>,
): Promise<void> {
  signal.throwIfAborted();
  const process = new EncoderProcess();
  const cancel = (): void => void process.end();
  signal.addEventListener('abort', cancel);
  try {
    await step(process);
  } catch (error) {
    signal.throwIfAborted();
    throw new HydraError('invalid_argument', `${source} cannot be used: ${messageOf(error)}.`);
  } finally {
    signal.removeEventListener('abort', cancel);
    await process.end();
  }
}

async function build(
  wanted: Model,
  scratch: string,
  { home, signal, onProgress }: Installation,
): Promise<Model> {
  const report = (stage: string, fraction = 0): void => onProgress?.({ stage, fraction });
  const { source } = wanted;
  const onHub = path.isAbsolute(source)
    ? undefined
    : await findOnHub(source, wanted.revision, signal);
  const from = onHub ? path.join(scratch, 'download') : source;
  if (!onHub) filesIn(from);
  const load = (process: EncoderProcess): Promise<void> =>
    process.call('load', runtimeFolder(home));
  if (
    !(await trying(source, signal, load).then(
      () => true,
      () => false,
    ))
  ) {
    signal.throwIfAborted();
    report('Fetching ONNX Runtime');
    await installRuntime(home, scratch, signal);
  }
  if (onHub) await download(onHub, from, signal, report);

  report('Preparing the model');
  const files = filesIn(from);
  const checksums: string[] = [];
  for (const name of files) checksums.push(await checksumOf(path.join(from, name)));
  const digest = createHash('sha256').update(checksums.join()).digest('hex').slice(0, 16);
  if (wanted.digest && digest !== wanted.digest)
    throw new HydraError('failed_precondition', `${source} has changed since it was installed.`);
  const folder = path.join(scratch, 'model');
  await mkdir(folder);
  const [network, ...others] = files;
  for (const name of others)
    await copyFile(path.join(from, name), path.join(folder, path.basename(name)));
  if (network.endsWith('.onnx'))
    await copyFile(path.join(from, network), path.join(folder, 'model.onnx'));
  else await trying(source, signal, (process) => process.call('convert', from, folder));
  await writeManifest(
    folder,
    DEFAULT_MODEL.files.some(({ sha256 }) => sha256 === checksums[0]),
  );
  await trying(source, signal, (process) => load(process).then(() => process.call('open', folder)));
  await replaceFolder(folder, modelFolder(home, { digest }), scratch);
  return { source, revision: onHub?.revision ?? '', digest };
}

/** Fetches the model, and the runtime if that is missing, and tries them. */
export async function installModel(wanted: Model, installation: Installation): Promise<Model> {
  await mkdir(installation.home, { recursive: true });
  const scratch = await mkdtemp(path.join(installation.home, SCRATCH));
  try {
    return await build(wanted, scratch, installation);
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
