import { type ChildProcess, fork } from 'node:child_process';
import { getPriority, setPriority } from 'node:os';
import { noAnswerIn, within } from '@libs/platform/deadline';
import { packageFile } from '@libs/platform/package-files';
import type { Methods, Reply } from './protocol';

/** Added to its nice value, so that it takes what the services leave. */
const NICENESS = 10;
const PATIENCE_MS = { convert: 600_000, load: 120_000, open: 300_000, encode: 120_000 };

/** A process that runs `encoder.worker.ts`. */
export class EncoderProcess {
  /** Resolves with the cause once the process is gone. */
  readonly ended: Promise<Error>;
  private readonly child: ChildProcess;
  private cause?: Error;
  private onReply?: (reply: Reply) => void;

  constructor() {
    this.child = fork(packageFile('dist', 'workers', 'encoder.js'), {
      serialization: 'advanced',
      execArgv: ['--max-semi-space-size=4', '--heap-growing-percent=20'],
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.ended = new Promise((resolve) => {
      const end = (cause: Error): void => {
        this.onReply?.({ error: (this.cause ??= cause).message });
        resolve((this.cause ??= cause));
      };
      this.child.on('error', end);
      this.child.on('exit', (status, signal) =>
        end(new Error(`its process ended (${signal ?? `status ${status}`})`)),
      );
    });
    this.child.on('message', (reply: Reply) => this.onReply?.(reply));
    try {
      if (this.child.pid) setPriority(this.child.pid, Math.min(19, getPriority() + NICENESS));
    } catch {
      // A sandbox may forbid it.
    }
  }

  /** Any failure ends the process. The next call must wait for this one's answer. */
  async call<Name extends keyof Methods>(
    method: Name,
    ...values: Parameters<Methods[Name]>
  ): Promise<ReturnType<Methods[Name]>> {
    if (this.cause) throw this.cause;
    const answer = new Promise<unknown>((resolve, reject) => {
      this.onReply = (reply) =>
        'error' in reply ? reject(new Error(reply.error)) : resolve(reply.result);
      // A channel that has closed shows in the exit.
      this.child.send({ method, values }, () => undefined);
    });
    try {
      const ms = PATIENCE_MS[method];
      return (await within(ms, answer, () => noAnswerIn(ms))) as ReturnType<Methods[Name]>;
    } catch (error) {
      await this.end(error as Error);
      throw error;
    }
  }

  async end(cause = new Error('it was stopped')): Promise<void> {
    this.cause ??= cause;
    this.child.kill('SIGKILL');
    await this.ended;
  }
}
