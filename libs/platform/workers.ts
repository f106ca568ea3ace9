import { on } from 'node:events';
import { getPriority, setPriority } from 'node:os';
import { getHeapStatistics } from 'node:v8';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Progress } from '@proto/files/v1/files';
import { HydraError, property } from './errors';
import { limitHeapGrowth } from './heap';
import { workOf } from './rpc/jobs/work';
import { packageFile } from './package-files';

type Report<Output> =
  { output: Output } | { progress: Progress } | { error: unknown } | { done: true; bytes: number };

/** Starting a thread takes far longer than a small job, so one that holds little waits for the next. */
const SPARE_BYTES = 96 * 2 ** 20;
const SPARE_MS = 10_000;

/** Added to a thread's nice value: where the cores are short, it gets a third of what a call gets. */
const NICENESS = 10;

/** At most one idle thread for each kind of job. */
const spares = new Map<string, { worker: Worker; timer: NodeJS.Timeout }>();

/** A thread that is `alone` has no calls to give way to. */
function startWorker(name: string, alone = false): Worker {
  limitHeapGrowth();
  // It keeps Node's own heap limit: at a lower one, a large allocation would abort the whole process.
  const worker = new Worker(packageFile('dist', 'workers', `${name}.js`), { workerData: alone });
  // During a job, its loop hears of an error too. Between jobs, the exit that follows is enough.
  worker.on('error', () => undefined);
  return worker.once('exit', () => {
    if (spares.get(name)?.worker === worker) takeSpare(name);
    worker.emit('message', { error: { message: `The ${name} job died.` } });
  });
}

function takeSpare(name: string): Worker | undefined {
  const spare = spares.get(name);
  spares.delete(name);
  clearTimeout(spare?.timer);
  spare?.worker.ref();
  return spare?.worker;
}

function keepSpare(name: string, worker: Worker): void {
  worker.unref();
  const timer = setTimeout(() => void takeSpare(name)?.terminate(), SPARE_MS).unref();
  spares.set(name, { worker, timer });
}

/** For a process that exists for one job: starts its thread, which loads its code meanwhile. */
export function expectJob(name: string): void {
  if (!spares.has(name)) keepSpare(name, startWorker(name, true));
}

/**
 * Runs `services/**\/<name>.worker.ts` on a thread of its own and yields what it reports. The thread
 * ends, and its memory is freed, when the loop is left, the signal fires, or a large or failed job is over.
 * The signal must be that of a long job which has its slot, so the queue bounds the threads.
 */
export async function* runWorker<Input, Output>(
  name: string,
  input: Input,
  signal: AbortSignal,
): AsyncGenerator<Output> {
  const work = workOf(signal);
  if (!work?.long)
    throw new Error(`Only a method with JOB_SIZE_LONG may start the ${name} worker.`);
  const worker = takeSpare(name) ?? startWorker(name);
  let reusable = false;
  try {
    const events = on(worker, 'message', { signal });
    worker.postMessage(input);
    for await (const event of events) {
      const [report] = event as [Report<Output>];
      if ('error' in report) throw HydraError.fromJSON(report.error);
      if ('done' in report) {
        reusable = report.bytes < SPARE_BYTES;
        return;
      }
      if ('progress' in report) work.onProgress?.(report.progress);
      else yield report.output;
    }
  } catch (error) {
    if (property(error, 'code') !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    throw new HydraError('resource_exhausted', `The ${name} job ran out of memory.`);
  } finally {
    // A thread that has exited has the id -1.
    if (reusable && worker.threadId >= 0 && !spares.has(name)) keepSpare(name, worker);
    else await worker.terminate();
  }
}

/** From inside a worker, says how far its job has come. */
export function reportProgress(stage: string, fraction = 0): void {
  parentPort?.postMessage({ progress: { stage, fraction } } satisfies Report<never>);
}

/** Only Linux gives each thread a priority. Elsewhere this would lower the whole process's. */
function giveWayToCalls(): void {
  try {
    if (parentPort && workerData !== true && process.platform === 'linux')
      setPriority(Math.min(19, getPriority() + NICENESS));
  } catch {
    // A sandbox may forbid it.
  }
}

/**
 * The body of a worker file. What `job` throws, `runWorker` throws. A thread may do several jobs in
 * turn, so a job must close what it opens.
 */
export function defineWorker<Input, Output>(
  job: (input: Input, report: (output: Output) => void) => Promise<void>,
): void {
  giveWayToCalls();
  const send = (report: Report<Output>): void => parentPort?.postMessage(report);
  parentPort?.on('message', (input: Input) => {
    job(input, (output) => send({ output })).then(
      () => {
        const heap = getHeapStatistics();
        send({ done: true, bytes: heap.total_physical_size + heap.external_memory });
      },
      (error: unknown) => send({ error: HydraError.from(error).toJSON() }),
    );
  });
}
