import type { StorageSettings } from './database';

const DEFAULT_TIMEOUT_MS = 30_000;

/** Every wait on the database, in milliseconds. The comments give the defaults. */
export interface Deadlines {
  /** 5 s: how often a link shows that it is alive, and a wait is looked into. */
  readonly beat: number;
  /** 10 s: to connect and sign in. */
  readonly connect: number;
  /** 30 s: the server ends a writer that it has not heard from, and frees its locks. */
  readonly orphan: number;
  /** 50 s: for a connection, or for another writer. It outlasts an orphan. */
  readonly turn: number;
  /** 15 min: for a statement that the server says it is working on. */
  readonly statement: number;
  /** 15 min: the server ends a snapshot that it has not heard from. Its thread may be busy for long. */
  readonly snapshot: number;
}

export function deadlinesOf({
  databaseTimeoutMs: ms = DEFAULT_TIMEOUT_MS,
}: StorageSettings): Deadlines {
  return {
    beat: Math.round(ms / 6),
    connect: Math.round(ms / 3),
    orphan: ms,
    turn: Math.round((ms * 5) / 3),
    statement: ms * 30,
    snapshot: ms * 30,
  };
}
