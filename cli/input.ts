import { openAsBlob } from 'node:fs';
import { access, constants, readdir, readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { HydraError, messageOf, property } from '@libs/platform/errors';
import { lendFile } from '@libs/platform/files/lent-files';
import type { UploadFile } from '@libs/platform/http/client';
import { InvalidArgumentError } from 'commander';

/** A file's bytes; `-` is standard input. */
export function readInput(file: string): Promise<Buffer> {
  return file === '-' ? buffer(process.stdin) : readFile(file).catch(unreadable(file));
}

/** A file's text with its own line ends, so that offsets hold for it, and without a byte-order mark. */
export async function readWholeText(file: string, named?: string): Promise<string> {
  const bytes = await readInput(file);
  const { decodeWhole } = await import('@libs/platform/files/whole-text');
  return decodeWhole(bytes, file === '-' ? 'Standard input' : file, named);
}

/** With its path, if it is a plain file. */
interface LocalFile extends UploadFile {
  readonly path?: string;
}

/** For an upload to services in this process, which can read the file where it lies. */
export function lent(file: LocalFile): UploadFile {
  const { name, purpose = 'file', content } = file;
  if (!file.path) return file;
  const ticket = lendFile({ path: file.path, size: content.size, purpose });
  return { name, purpose: ticket, content: new Blob([]) };
}

/** A file, or all but the hidden files in a folder, ready to upload. */
export function uploadFiles(given: string, purpose?: string): Promise<LocalFile[]> {
  async function filesAt(file: string, name: string): Promise<LocalFile[]> {
    const found = file === '-' ? undefined : await stat(file);
    if (found?.isDirectory()) {
      const entries = (await readdir(file)).filter((entry) => !entry.startsWith('.')).sort();
      const nested = entries.map((entry) => filesAt(path.join(file, entry), `${name}/${entry}`));
      return (await Promise.all(nested)).flat();
    }
    // A pipe has no size, so it cannot be sent without reading it first.
    if (!found?.isFile()) return [{ name, purpose, content: new Blob([await readInput(file)]) }];
    await access(file, constants.R_OK);
    return [{ name, purpose, content: await openAsBlob(file), path: file }];
  }
  const name = given === '-' ? 'input' : path.basename(path.resolve(given));
  return filesAt(given, name).catch(unreadable(given));
}

export function unreadable(file: string): (error: unknown) => never {
  return (error) => {
    if (error instanceof HydraError) throw error;
    const missing = property(error, 'code') === 'ENOENT' && property(error, 'path') === file;
    const cause = missing ? 'there is no such file or folder' : messageOf(error);
    throw new HydraError('invalid_argument', `Cannot read ${file}: ${cause}.`);
  };
}

/** Reads the value of an option that counts something. */
export function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a whole number.');
}
