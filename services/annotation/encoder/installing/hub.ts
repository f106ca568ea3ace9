// Fetches a model's files from Hugging Face, or from the mirror that HF_ENDPOINT names.
import { mkdir, open } from 'node:fs/promises';
import path from 'node:path';
import { HydraError, messageOf, property } from '@libs/platform/errors';
import type { Response } from 'undici';
import * as z from 'zod';
import { DEFAULT_MODEL } from './default-model';
import { checksumOf } from '../running/manifest';
import { neededFiles } from './model-files';

export interface HubModel {
  readonly name: string;
  readonly revision: string;
  readonly files: readonly { name: string; size?: number | null; sha256?: string }[];
}

const LISTING = z.object({
  sha: z.string().regex(/^\w+$/),
  siblings: z.array(
    z.object({
      rfilename: z.string(),
      size: z.number().nullish(),
      lfs: z.object({ sha256: z.string() }).nullish(),
    }),
  ),
});
/** A download goes on from where it broke off, until this many tries in a row have brought nothing. */
const TRIES = 3;

export function hubUrl(): string {
  return (process.env['HF_ENDPOINT'] || 'https://huggingface.co').replace(/\/+$/, '');
}

/** Without any name and password. */
export function hubHost(): string {
  return URL.canParse(hubUrl()) ? new URL(hubUrl()).host : 'HF_ENDPOINT';
}

function unreachable(error: unknown): HydraError {
  if (error instanceof HydraError || property(error, 'syscall')) return HydraError.from(error);
  const cause = messageOf(property(error, 'cause') ?? error);
  return new HydraError(
    'failed_precondition',
    `The download from ${hubHost()} failed: ${cause}. Behind a proxy, start the server with HTTPS_PROXY or HF_ENDPOINT; or install from a folder.`,
  );
}

/** Node's own fetch ignores the proxy variables. */
async function get<Result>(
  route: string,
  from: number,
  signal: AbortSignal,
  read: (response: Response) => Promise<Result>,
): Promise<Result> {
  const { EnvHttpProxyAgent, fetch } = await import('undici');
  const dispatcher = new EnvHttpProxyAgent({ bodyTimeout: 60_000 });
  try {
    const headers = { 'accept-encoding': 'identity', ...(from > 0 && { range: `bytes=${from}-` }) };
    const response = await fetch(`${hubUrl()}/${route}`, { dispatcher, headers, signal });
    if ([401, 403, 404].includes(response.status)) {
      const message = `${hubHost()} does not give out ${route.replace(/^api\/models\/|\?.*/g, '')} (status ${response.status}).`;
      throw new HydraError('not_found', message);
    }
    if (!response.ok) throw new Error(`status ${response.status}`);
    return await read(response);
  } finally {
    await dispatcher.destroy();
  }
}

/** The default is pinned. Of any other model, the hub names the revision and the checksums. */
export async function findOnHub(
  name: string,
  revision: string,
  signal: AbortSignal,
): Promise<HubModel> {
  if (name === DEFAULT_MODEL.name) return DEFAULT_MODEL;
  const route = `api/models/${name}?blobs=true`;
  const listing = await get(route, 0, signal, async (response) => {
    const { data } = LISTING.safeParse(await response.json());
    return data ?? Promise.reject(new Error('its answer is no list of files'));
  }).catch((error: unknown) => Promise.reject(unreachable(error)));
  const listed = new Map(listing.siblings.map((file) => [file.rfilename, file]));
  const current = !revision || revision === listing.sha;
  const files = neededFiles(name, (file) => listed.has(file)).map((file) => ({
    name: file,
    ...(current && { size: listed.get(file)?.size, sha256: listed.get(file)?.lfs?.sha256 }),
  }));
  return { name, revision: revision || listing.sha, files };
}

async function downloadFile(
  route: string,
  target: string,
  signal: AbortSignal,
  onShare: (share: number) => void,
): Promise<void> {
  await mkdir(path.dirname(target), { recursive: true });
  const file = await open(target, 'w');
  let [done, furthest] = [0, 0];
  const receive = async ({ status, headers, body }: Response): Promise<void> => {
    if (status !== 206) await file.truncate((done = 0));
    const total = done + Number(headers.get('content-length') ?? Infinity);
    for await (const chunk of (body ?? []) as AsyncIterable<Uint8Array>) {
      for (let at = 0; at < chunk.length;) {
        const { bytesWritten } = await file.write(chunk, at, chunk.length - at, done);
        [at, done] = [at + bytesWritten, done + bytesWritten];
      }
      onShare(Math.min(1, done / total));
    }
  };
  try {
    for (let tries = 1; ; tries++) {
      try {
        return await get(route, done, signal, receive);
      } catch (error) {
        signal.throwIfAborted();
        if (done > furthest) [tries, furthest] = [0, done];
        if (tries === TRIES || error instanceof HydraError) throw unreachable(error);
      }
    }
  } finally {
    await file.close();
  }
}

/** Downloads the files into a folder, under the names that they have on the hub. */
export async function download(
  { name: model, revision, files }: HubModel,
  folder: string,
  signal: AbortSignal,
  report: (stage: string, fraction: number) => void,
): Promise<void> {
  for (const { name, sha256 } of files) {
    const target = path.join(folder, name);
    await downloadFile(`${model}/resolve/${revision}/${name}`, target, signal, (share) =>
      report(`Downloading ${name}`, share),
    );
    if (sha256 && (await checksumOf(target)) !== sha256) {
      const message = `${name} from ${hubHost()} does not have the checksum that it should. Nothing was installed.`;
      throw new HydraError('data_loss', message);
    }
  }
}
