import { Role } from '@proto/access/v1/access';
import type { Progress } from '@proto/files/v1/files';
import { JobSize, type JobUpdate } from '@proto/jobs/v1/jobs';
import { HydraError, property } from '../../errors';
import { pauseIfDue } from '../../pause';
import type { Call } from '../call';
import type { MethodDefinition } from '../definition';
import { within } from '../stalls';
import { serializer } from '../wire';
import { sameJson } from '../../same-json';
import type { Settings } from '../../settings';
import { FairQueue, type Ticket } from './fair-queue';
import { answerOf, declaredSize, isJob } from './methods';
import { Spool, SpoolRoom } from './spool';
import { timeShares } from './time-shares';
import { attribute, isVisitor } from './work';

export type JobLimits = Pick<Settings, 'maxJobs' | 'maxWaitingJobs' | 'maxSpoolBytes'>;
type Handle = (request: unknown, call: Call) => unknown;

/** Enough that a newcomer waits only if six others are at work. */
const SHORT_SLOTS = 10;
const SHORT_SLOTS_EACH = 2;
/** A program may fill in all of a corpus's documents at once. */
const WAITING_SHORT_JOBS = 4_000;
/** This many callers can fill the line. */
const LINE_SHARES = 4;
/** How often progress is looked at. A shorter wait is never mentioned. */
const TICK_MS = 250;
/** Progress is repeated this often, so that nothing on the way takes the call for dead. */
const HEARTBEAT_MS = 15_000;

export const WORKING: Progress = { stage: 'Working', fraction: 0 };

/** One job, as its writer and its reader both see it. */
interface Job {
  readonly method: MethodDefinition;
  readonly call: Call;
  readonly spool: Spool;
  ticket?: Ticket;
  progress: Progress;
}

/** The queue of a process's long work. */
export class Jobs {
  private readonly long: FairQueue;
  private readonly short: FairQueue;
  private readonly room: SpoolRoom;

  constructor(private readonly limits: JobLimits) {
    this.long = new FairQueue({ slots: limits.maxJobs, waiting: limits.maxWaitingJobs });
    this.short = new FairQueue({ slots: SHORT_SLOTS, waiting: WAITING_SHORT_JOBS });
    this.room = new SpoolRoom(limits.maxSpoolBytes);
  }

  /** Answers as the handler does, through the queue if its method is a job. */
  answer(method: MethodDefinition, handle: Handle, request: unknown, call: Call): unknown {
    // A service's call is part of a job that has its slot already, or keeps a replica current.
    if (!isJob(method) || call.caller.role === Role.SERVICE) return handle(request, call);
    return answerOf(method, this.run(method, handle, request, call), call.onProgress);
  }

  /** Runs a handler when its turn has come, and yields its progress and its responses. */
  async *run(
    method: MethodDefinition,
    handle: Handle,
    request: unknown,
    call: Call,
  ): AsyncGenerator<JobUpdate> {
    call.signal.throwIfAborted();
    const ending = new AbortController();
    const job: Job = {
      method,
      call: { ...call, signal: ending.signal, onProgress: (now) => (job.progress = now) },
      spool: new Spool(this.room, call.caller.name),
      progress: WORKING,
    };
    const end = (): Promise<void> => {
      const reason: unknown = call.signal.reason ?? new HydraError('canceled', 'Cancelled.');
      ending.abort(reason);
      return job.spool.discard(HydraError.from(reason));
    };
    const cancel = (): void => void end();
    call.signal.addEventListener('abort', cancel);
    const working = this.work(job, handle, request).then(
      () => job.spool.end(),
      (error: unknown) => job.spool.end(HydraError.from(error)),
    );
    try {
      yield* updatesOf(job);
    } finally {
      call.signal.removeEventListener('abort', cancel);
      await Promise.all([end(), working]);
    }
  }

  /** The slot is held until the handler has ended, even if its caller has left long before. */
  private async work(job: Job, handle: Handle, request: unknown): Promise<void> {
    const { method, call, spool } = job;
    const encode = serializer(method.responseType);
    try {
      if (!method.requestStream) await this.takeTurn(job, request);
      const input = method.requestStream ? this.upload(job, request) : request;
      const answer = await handle(input, call);
      const responses = method.responseStream
        ? timeShares.paced(call, answer as AsyncIterable<unknown>)
        : [answer];
      for await (const response of responses) {
        job.progress = (property(response, 'progress') as Progress | undefined) ?? job.progress;
        await spool.write(encode(response));
        await pauseIfDue();
      }
    } finally {
      job.ticket?.leave();
    }
  }

  /** An upload joins the line once it has all arrived, so that a slow sender holds no slot. */
  private async *upload(job: Job, requests: unknown): AsyncGenerator<unknown> {
    job.progress = { stage: 'Receiving', fraction: 0 };
    yield* requests as AsyncIterable<unknown>;
    job.progress = WORKING;
    await this.takeTurn(job, undefined);
  }

  private async takeTurn(job: Job, request: unknown): Promise<void> {
    const { maxJobs, maxWaitingJobs } = this.limits;
    const { caller, signal, onProgress } = job.call;
    const long = declaredSize(job.method) === JobSize.LONG && !property(request, 'documentId');
    const longSlots = isVisitor(caller) ? Math.max(1, Math.floor(maxJobs / 2)) : maxJobs;
    const line = long ? maxWaitingJobs : WAITING_SHORT_JOBS;
    const share = {
      party: caller.name,
      slots: long ? longSlots : SHORT_SLOTS_EACH,
      waiting: Math.ceil(line / LINE_SHARES),
    };
    job.ticket = (long ? this.long : this.short).enter(share, signal);
    if (!job.ticket) {
      const setting = long ? ' (HYDRA_MAX_WAITING_JOBS)' : '';
      throw HydraError.explained('resource_exhausted', {
        message: `Too many jobs are waiting: the line holds ${line}, and ${share.waiting} of one caller${setting}. Try again when some have ended.`,
        reason: 'queue_full',
      });
    }
    await job.ticket.turn;
    attribute(signal, { party: share.party, long, onProgress });
  }
}

async function* updatesOf(job: Job): AsyncGenerator<JobUpdate> {
  let [told, toldAt] = [job.progress, performance.now()];
  for (let next = job.spool.read(); ;) {
    const read = await within(TICK_MS, next);
    if (read && !read.value) return;
    if (read) yield { progress: undefined, response: read.value };
    const ahead = job.ticket?.ahead();
    const progress = ahead === undefined ? job.progress : { stage: 'Waiting', fraction: 0, ahead };
    if (performance.now() - toldAt >= (sameJson(progress, told) ? HEARTBEAT_MS : TICK_MS)) {
      [told, toldAt] = [progress, performance.now()];
      yield { progress };
    }
    if (read) next = job.spool.read();
  }
}
