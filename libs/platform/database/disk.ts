// Why a data folder cannot be written. SQLite's own errors often do not say.
import { accessSync, constants, existsSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { HydraError, messageOf, property } from '../errors';
import type { ProblemReason } from '../problems';

/** About what one small commit writes. */
const TRIAL_BYTES = 2 ** 16;

function namedCause(error: unknown): ProblemReason | undefined {
  const code = String(property(error, 'code'));
  if (/^(ENOSPC|EDQUOT|SQLITE_FULL)$/.test(code)) return 'disk_full';
  if (/^(EROFS|EACCES|EPERM|SQLITE_READONLY\w*)$/.test(code)) return 'read_only';
  return code === 'EIO' ? 'disk_fault' : undefined;
}

/** Tries to write beside a file: permissions and free space alone miss quotas and reserves. */
export function tryDisk(file: string): ProblemReason | undefined {
  const trial = path.join(path.dirname(file), `.trial-${process.pid}-${threadId}`);
  try {
    if (existsSync(file)) accessSync(file, constants.W_OK);
    try {
      writeFileSync(trial, Buffer.alloc(TRIAL_BYTES));
    } finally {
      rmSync(trial, { force: true });
    }
    return undefined;
  } catch (error) {
    return namedCause(error);
  }
}

/** The disk's problem, if that is why the work on a file has failed. */
export function diskProblemBehind(error: unknown, file: string): ProblemReason | undefined {
  const code = String(property(error, 'code'));
  if (code.startsWith('SQLITE_IOERR')) return tryDisk(file) ?? 'disk_fault';
  return code.startsWith('SQLITE_CANTOPEN') ? tryDisk(file) : namedCause(error);
}

export function unusableFolder(folder: string, cause: unknown): HydraError {
  const message = `Cannot use ${folder} as the data folder: ${messageOf(cause)}`;
  return new HydraError('invalid_argument', message, { cause });
}
