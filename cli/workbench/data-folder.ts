import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { diskProblemBehind, tryDisk, unusableFolder } from '@libs/platform/database/disk';
import { sqliteBinding } from '@libs/platform/database/sqlite-binding';
import { HydraError, property } from '@libs/platform/errors';
import { stoppedBy } from '@libs/platform/problems';
import type Sqlite from 'better-sqlite3';

const POLL_MS = 100;

/** How commands reach the server that runs on a folder. Only the folder's owner can read it. */
export interface ServerNote {
  readonly url: string;
  readonly grpc: string;
  readonly token: string;
  readonly pid: number;
}

/** The sole right to open a data folder. The system releases it if the process dies. */
export class FolderLock {
  private constructor(
    private readonly folder: string,
    private readonly db: Sqlite.Database,
  ) {
    // Whoever left a note is gone.
    rmSync(notePath(folder), { force: true });
  }

  /** Takes the folder's lock, unless another process holds it. */
  static take(folder: string): FolderLock | undefined {
    const Binding = sqliteBinding();
    let db: Sqlite.Database | undefined;
    try {
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      db = new Binding(lockPath(folder), { timeout: 0 });
      db.exec('pragma journal_mode = memory; begin exclusive');
      // SQLite opens a file that it may not write for reading, and then locks nothing.
      if (tryDisk(lockPath(folder)) === 'read_only')
        throw stoppedBy('read_only', 'this user may not write there');
      return new FolderLock(folder, db);
    } catch (error) {
      db?.close();
      if (property(error, 'code') === 'SQLITE_BUSY') return undefined;
      throw refusal(folder, error);
    }
  }

  announce(note: ServerNote): void {
    const file = notePath(this.folder);
    try {
      writeFileSync(`${file}.new`, JSON.stringify(note), { mode: 0o600 });
      renameSync(`${file}.new`, file);
    } catch (error) {
      throw refusal(this.folder, error);
    }
  }

  release(): void {
    try {
      rmSync(notePath(this.folder), { force: true });
    } catch {
      // The folder has become read-only. A note counts for nothing without the lock.
    }
    this.db.close();
  }
}

function refusal(folder: string, error: unknown): HydraError {
  const reason = diskProblemBehind(error, lockPath(folder));
  return unusableFolder(folder, reason ? stoppedBy(reason, error) : error);
}

function lockPath(folder: string): string {
  return path.join(folder, 'lock');
}

function notePath(folder: string): string {
  return path.join(folder, 'server.json');
}

function readNote(folder: string): ServerNote | undefined {
  try {
    return JSON.parse(readFileSync(notePath(folder), 'utf8')) as ServerNote;
  } catch (error) {
    if (property(error, 'code') === 'ENOENT') return undefined;
    throw error;
  }
}

/** Takes the folder, or finds its server. Waits while another command has it, or a server starts. */
export async function claimFolder(folder: string): Promise<FolderLock | ServerNote> {
  for (let waited = 0; ; waited += POLL_MS) {
    const claim = FolderLock.take(folder) ?? readNote(folder);
    if (claim) return claim;
    if (waited === 1_000) console.error(`Waiting for another hydra-wn that is using ${folder}…`);
    await sleep(POLL_MS);
  }
}

/** For what cannot go through a running server: takes the folder, or says who has it. */
export function lockFolder(folder: string): FolderLock {
  const lock = FolderLock.take(folder);
  if (lock) return lock;
  const note = readNote(folder);
  const user = note ? `the server at ${note.url} (process ${note.pid})` : 'another hydra-wn';
  throw new HydraError(
    'unavailable',
    `The data folder ${folder} is in use by ${user}. Stop it, or name another folder with --data.`,
  );
}
