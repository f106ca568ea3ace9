// An installed model's folder lists its own files, so that damage is found before anything is run.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';

const FILE = 'manifest.json';
const MANIFEST = z.object({ tuned: z.boolean(), checksums: z.record(z.string(), z.string()) });

export async function checksumOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file, { highWaterMark: 2 ** 20 }))
    hash.update(chunk as Buffer);
  return hash.digest('hex');
}

export async function writeManifest(folder: string, tuned: boolean): Promise<void> {
  const checksums: Record<string, string> = {};
  for (const name of await readdir(folder))
    checksums[name] = await checksumOf(path.join(folder, name));
  await writeFile(path.join(folder, FILE), JSON.stringify({ tuned, checksums }, null, 2));
}

/** Throws if a file is not as it was installed. */
export async function checkedManifest(folder: string): Promise<z.output<typeof MANIFEST>> {
  const damaged = (name: string): Error =>
    new Error(`the model's file ${name} is damaged or missing`);
  const manifest = await readFile(path.join(folder, FILE), 'utf8')
    .then((text) => MANIFEST.parse(JSON.parse(text)))
    .catch(() => Promise.reject(damaged(FILE)));
  for (const [name, checksum] of Object.entries(manifest.checksums)) {
    if ((await checksumOf(path.join(folder, name)).catch(() => '')) !== checksum)
      throw damaged(name);
  }
  return manifest;
}
